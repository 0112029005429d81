namespace Plumbline.Formats.Tables;

/// <summary>
/// What a cell's spelling proves about the decimal mark of its file. Any value below <see cref="Missing"/> is that of
/// a number.
/// </summary>
[Flags]
internal enum Spelling
{
    /// <summary>Like 12, which proves nothing.</summary>
    Neutral = 0,

    /// <summary>Like 1.25.</summary>
    DecimalPoint = 1,

    /// <summary>Like 1,25.</summary>
    DecimalComma = 2,

    /// <summary>Like 1.234.567.</summary>
    PointGroups = 4,

    /// <summary>Like 1,234,567.</summary>
    CommaGroups = 8,

    /// <summary>Like 1.234: read as a decimal, though it may be thousands.</summary>
    DoubtfulPoint = 16,

    /// <summary>Like 1,234, and read likewise.</summary>
    DoubtfulComma = 32,

    /// <summary>Empty, or a mark such as NA.</summary>
    Missing = 64,

    /// <summary>Not a number.</summary>
    Wrong = 128,
}
