namespace Plumbline;

/// <summary>The data cannot give a result. The message says why, in words meant for the user.</summary>
public sealed class PlumblineException : Exception
{
    /// <summary>The code of an error that has no more particular one.</summary>
    private const string GeneralCode = "bad-data";

    /// <summary>Creates the exception with a message for the user.</summary>
    public PlumblineException(string message)
        : this(new Notice(GeneralCode, message)) { }

    /// <summary>Creates the exception with a message for the user and the fault behind it.</summary>
    public PlumblineException(string message, Exception innerException)
        : this(new Notice(GeneralCode, message), innerException) { }

    /// <summary>Creates the exception from its cause.</summary>
    public PlumblineException(Notice notice)
        : this(notice, innerException: null) { }

    /// <summary>Creates the exception from its cause, and the fault behind that if there is one.</summary>
    public PlumblineException(Notice notice, Exception? innerException)
        : base(notice?.ToString(), innerException)
    {
        ArgumentNullException.ThrowIfNull(notice);
        Notice = notice;
    }

    /// <summary>The cause as data: its code, and where known the file, line, column and ids.</summary>
    public Notice Notice { get; }
}
