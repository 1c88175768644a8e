/** The code of an access that `safeHost` refuses. */
export const REFUSED = 'EREFUSED';

const REASONS = new Map([
  ['ENOENT', 'there is no such file'],
  ['ENOTDIR', 'there is no such file'],
  ['EISDIR', 'it is a folder, not a file'],
  ['EACCES', 'permission is denied'],
  ['ELOOP', 'its links form a loop'],
  ['ENAMETOOLONG', 'the name is too long'],
  ['ENOSPC', 'the disk is full'],
  ['EROFS', 'files cannot be written there'],
]);

/** An error of the kind that the methods of `Files` throw. */
export function fileError(code: string, message = REASONS.get(code)): Error {
  return Object.assign(new Error(message), { code });
}

export function errorCode(error: unknown): string | undefined {
  return (error as { code?: string }).code;
}

export function isRefusal(error: unknown): boolean {
  return errorCode(error) === REFUSED;
}

/** Why a file could not be read or written, in plain words. */
export function fileFault(error: unknown): string {
  return REASONS.get(errorCode(error) ?? '') ?? (error as Error).message;
}
