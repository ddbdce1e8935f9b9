/** Something for the user to put right, such as a setting or a path, as opposed to a fault of the plugin's. */
export class SetupError extends Error {
  override readonly name = "EastSetupError";
}
