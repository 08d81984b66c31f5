/**
 * The version of the outliner, which each release states. Raise it whenever the same terms.md may give another tree: other
 * labels, other breaks or other nesting. Older releases are then brought up to date as they are loaded (`workspace/upgrade/`).
 */
export const OUTLINER_VERSION: number = 3;
