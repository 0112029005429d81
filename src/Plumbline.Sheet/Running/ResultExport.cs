using System.IO.Compression;
using Plumbline.Formats;
using Plumbline.Formats.Grids;
using Plumbline.Formats.Tables;
using Plumbline.Jobs;
using Plumbline.Jobs.Results;
using Plumbline.Sheet.Hosting;

namespace Plumbline.Sheet.Running;

/// <summary>A result in one format, or one of its attachments.</summary>
/// <param name="File">What is downloaded. A format of several files comes as one zip.</param>
/// <param name="Notices">What the user should know about it.</param>
internal sealed record ResultExport(DownloadFile File, IReadOnlyList<Notice> Notices)
{
    /// <summary>The names of all the files that can be had of a result.</summary>
    public static IEnumerable<string> NamesOf(Result result) =>
        ResultWriter
            .Extensions.Where(extension => Suits(result, extension))
            .Select(extension => result.Command + extension)
            .Concat(result.Attachments.Select(attachment => attachment.Name));

    /// <summary>What a file is good for, in a few words.</summary>
    public static string PurposeOf(string name) =>
        Path.GetExtension(name) switch
        {
            ".json" when name == JobCall.ModelFileName => "The model, for later points",
            ".json" => "Everything, for scripts",
            ".html" => "A report to print or send",
            ".xlsx" => "All tables, for Excel",
            ".csv" => "One table",
            ".geojson" => "For QGIS",
            ".dxf" => "For CAD",
            ".shp" => "For ArcGIS and QGIS",
            ".xml" => "The surface as triangles, in LandXML",
            ".vel" => "For GMT's psvelo",
            ".txt" => "For CloudCompare and PDAL",
            ".tif" => "The grid, for QGIS and PROJ",
            _ => "The grid, a file for each band",
        };

    /// <summary>Writes one of the files that <see cref="NamesOf"/> lists.</summary>
    /// <param name="result">The result.</param>
    /// <param name="name">The file's name.</param>
    /// <param name="csvTable">The table that a CSV file is to hold. Other formats choose their own.</param>
    public static ResultExport Write(Result result, string name, OutputTable csvTable)
    {
        var outputs = new InMemoryOutputs();
        WritingNotes notes = WritingNotes.None;

        // Two downloads may be asked for at once, and a large grid is read from one temporary file.
        lock (result)
        {
            if (result.Attachments.FirstOrDefault(attachment => attachment.Name == name) is { } attached)
            {
                outputs.Write(name, attached.Write);
            }
            else
            {
                string? table = Path.GetExtension(name) == ".csv" ? csvTable.Name : null;
                var writer = new ResultWriter(table, outputs, control: default);
                notes = Job.Guarded(() => writer.Write(result, name));
            }
        }

        DownloadFile file = outputs.Files is [DownloadFile only] ? only : Zip(name, outputs.Files);
        return new(file, notes.Notices);
    }

    private static bool Suits(Result result, string extension) =>
        extension switch
        {
            // This is only another spelling of .tif.
            ".tiff" => false,
            ".geojson" or ".dxf" or ".shp" => result.Contours is not null || result.MainTable.Position is not null,
            ".xml" => result is { Mesh: not null, Space: { IsGeographic: false } or { Crs.IsProjected: true } },
            ".vel" => result.MainTable["corr"] is NumberColumn,
            ".gtx" or ".gri" => result is { Grid: not null, Space.KnowsLonLat: true },
            _ => result.Grid is not null || !GridFormats.Extensions.Contains(extension),
        };

    private static DownloadFile Zip(string name, List<DownloadFile> files)
    {
        using var stream = new MemoryStream();
        using (var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (DownloadFile file in files)
            {
                using Stream entry = zip.CreateEntry(file.Name).Open();
                entry.Write(file.Bytes);
            }
        }
        return new($"{name.Replace('.', '-')}.zip", stream.ToArray());
    }

    private sealed class InMemoryOutputs : IOutputs
    {
        public List<DownloadFile> Files { get; } = [];

        public void Write(string name, Action<Stream> write)
        {
            using var stream = new MemoryStream();
            write(stream);
            Files.Add(new(name, stream.ToArray()));
        }
    }
}
