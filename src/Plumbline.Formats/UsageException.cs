namespace Plumbline.Formats;

/// <summary>The options are wrong, whatever the data. The message is meant for the user.</summary>
internal sealed class UsageException(string message) : Exception(message);
