using Plumbline.Formats.Clouds;
using Plumbline.Formats.Levelling;
using Plumbline.Formats.Lines;
using Plumbline.Formats.Systems;
using Plumbline.Formats.Tracks;

namespace Plumbline.Formats.Tables;

/// <summary>The formats that are not tables but hold points, each of which is read as a row.</summary>
internal static class PointFormats
{
    /// <summary>Enough of a file to tell any of them by.</summary>
    private const int HeadBytes = 4096;

    /// <summary>Null for any other file.</summary>
    public static Table? Read(InputFile file, TableOptions options)
    {
        if (LasFile.Recognises(file))
            return LasFile.Read(file, options);
        if (XmlInput.RootName(file) == GpxFile.Root)
            return GpxFile.Read(file, options);
        if (GsiFile.Recognises(TextSource.Head(file, HeadBytes).TrimStart()))
            return GsiCoordinates.Read(file, options);
        return ShapeFormats.Read(file) is { } shapes ? TableOf(file, shapes, options) : null;
    }

    /// <summary>Whether it is one of them, or is any other XML.</summary>
    public static bool Recognise(InputFile file) =>
        LasFile.Recognises(file) || ShapeFormats.Recognise(file) || XmlInput.RootName(file) is not null;

    /// <summary>A header with its unit, if that is known.</summary>
    public static string Header(string name, Unit? unit) => unit is null ? name : $"{name} [{unit.Name}]";

    /// <summary>Gives a table the system that its file names.</summary>
    public static void Adopt(this Table table, NamedSystem system)
    {
        table.System = system.Crs;
        if (system.Warning is { } warning)
            table.AddWarning(warning);
    }

    private static Table TableOf(InputFile file, ShapeSet shapes, TableOptions options)
    {
        Table table = Table.Headed(file, VertexTable.Of(shapes), options);
        table.AddNote($"{shapes.Note}, one row for each vertex");
        table.Adopt(shapes.System);
        foreach (Notice warning in shapes.Warnings)
            table.AddWarning(warning);
        return table;
    }
}
