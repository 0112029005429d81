namespace Plumbline.Formats.Tables;

/// <summary>How surely a header names its role. Of two columns that name one role, the surer has it.</summary>
internal enum Naming
{
    /// <summary>By an English word, such as "Easting".</summary>
    Plain,

    /// <summary>By a word of another language, which may mean something else in English.</summary>
    Foreign,

    /// <summary>By a part of it, as in "Northing_UTM32".</summary>
    Partial,
}
