import { isAbsolute, join } from 'node:path';

/** Where slow tables are kept between runs: GRM_CACHE, or else the system's place for caches. An empty GRM_CACHE means nowhere. */
export function cacheFolder(env = process.env, platform: string = process.platform): string | undefined {
  const { GRM_CACHE, XDG_CACHE_HOME, LOCALAPPDATA, HOME } = env;
  if (GRM_CACHE !== undefined) return GRM_CACHE || undefined;
  if (XDG_CACHE_HOME && isAbsolute(XDG_CACHE_HOME)) return join(XDG_CACHE_HOME, 'grm');
  if (platform === 'win32') return LOCALAPPDATA ? join(LOCALAPPDATA, 'grm', 'Cache') : undefined;
  return HOME ? join(HOME, platform === 'darwin' ? 'Library/Caches' : '.cache', 'grm') : undefined;
}
