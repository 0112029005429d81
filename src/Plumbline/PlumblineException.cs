namespace Plumbline;

/// <summary>The data cannot give a result. The message says why, in words meant for the user.</summary>
public sealed class PlumblineException : Exception
{
    /// <summary>Creates the exception with a message for the user.</summary>
    public PlumblineException(string message)
        : base(message) { }

    /// <summary>Creates the exception with a message for the user and the fault behind it.</summary>
    public PlumblineException(string message, Exception innerException)
        : base(message, innerException) { }
}
