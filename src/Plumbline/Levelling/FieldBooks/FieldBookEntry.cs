namespace Plumbline.Levelling.FieldBooks;

/// <summary>
/// One thing that a levelling instrument recorded: a <see cref="LineStart"/>, a <see cref="StaffReading"/> or an
/// <see cref="InstrumentHeight"/>.
/// </summary>
public abstract record FieldBookEntry
{
    private protected FieldBookEntry() { }
}

/// <summary>The start of a new line of levels. The first line needs none.</summary>
public sealed record LineStart : FieldBookEntry
{
    /// <summary>
    /// Whether each set-up of the line reads both staffs twice, as in back-fore-fore-back. The second readings then
    /// need not be marked as such.
    /// </summary>
    public bool ReadsTwice { get; init; }
}

/// <summary>A reading of the staff.</summary>
/// <param name="Sight">Its kind.</param>
/// <param name="Id">The point that the staff stands on.</param>
/// <param name="Value">The reading, in metres.</param>
/// <param name="LineNumber">The line of the file or of the book, from 1, for notices to point to.</param>
public sealed record StaffReading(Sight Sight, string Id, double Value, int LineNumber) : FieldBookEntry
{
    /// <summary>The distance to the staff, in metres.</summary>
    public double? Distance { get; init; }

    /// <summary>Whether it repeats a reading of the same set-up. The two are averaged.</summary>
    public bool IsSecond { get; init; }
}

/// <summary>
/// A height that the instrument was given or computed. One before the readings of a line is where that line starts
/// from. The others only serve to check the readings.
/// </summary>
/// <param name="Id">The point.</param>
/// <param name="Height">Its height in metres.</param>
public sealed record InstrumentHeight(string Id, double Height) : FieldBookEntry;
