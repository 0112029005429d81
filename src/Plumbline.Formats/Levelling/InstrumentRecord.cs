using Plumbline.Levelling.FieldBooks;

namespace Plumbline.Formats.Levelling;

/// <summary>What a level or its observer has recorded.</summary>
/// <param name="Format">The name of the file's format.</param>
/// <param name="Entries">The entries, in metres.</param>
/// <param name="IsInFeet">Whether the file has its readings in feet.</param>
internal sealed record InstrumentRecord(string Format, List<FieldBookEntry> Entries, bool IsInFeet);
