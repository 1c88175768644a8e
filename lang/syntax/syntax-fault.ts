/** A fault at an offset in one clause's text. The reader turns it into a located `GrmError`. */
export class SyntaxFault extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}
