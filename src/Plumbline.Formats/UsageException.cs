namespace Plumbline.Formats;

/// <summary>
/// The options of a command are wrong, whatever the data. The message is meant for the user. A reader throws it only
/// through the <see cref="SettingNames.Misuse"/> of such a command, so it never leaves the public API.
/// </summary>
internal sealed class UsageException(string message) : Exception(message);
