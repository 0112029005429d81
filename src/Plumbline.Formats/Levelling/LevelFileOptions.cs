using Plumbline.Formats.Tables;
using Plumbline.Levelling.FieldBooks;

namespace Plumbline.Formats.Levelling;

/// <summary>How to read a levelling file. Each part applies only to the formats that it names.</summary>
public sealed record LevelFileOptions
{
    /// <summary>How to read a table.</summary>
    public TableOptions? Table { get; init; }

    /// <summary>Which points of an instrument's file are marks.</summary>
    public FieldBookOptions? FieldBook { get; init; }
}
