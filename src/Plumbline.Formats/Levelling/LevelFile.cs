namespace Plumbline.Formats.Levelling;

/// <summary>A height difference as a file has it, in metres, with NaN for what it does not give.</summary>
internal sealed record Section(string From, string To, double Dh, InputFile File, int Line)
{
    public double Sigma { get; init; } = double.NaN;

    public double Length { get; init; } = double.NaN;

    public double Setups { get; init; } = double.NaN;

    public string? Epoch { get; init; }

    public string Name => $"{Wording.Shorten(From)} to {Wording.Shorten(To)}";
}

internal enum MarkUse
{
    Adjusted,
    InDatum,
    Fixed,
}

/// <summary>What a file says of a mark, in metres, with NaN for what it does not.</summary>
internal sealed record MarkRecord(
    string Id,
    MarkUse Use,
    double Height,
    double East = double.NaN,
    double North = double.NaN
);

/// <summary>Known heights with their covariance, in metres.</summary>
internal sealed record WeightedMarks(string[] Ids, double[] Heights, double[][] Covariance);

/// <summary>The content of a levelling file of any format.</summary>
/// <param name="Sections">The height differences.</param>
/// <param name="Description">The file, and all that was assumed in reading it.</param>
internal sealed record LevelFile(List<Section> Sections, string Description)
{
    public List<MarkRecord> Marks { get; init; } = [];

    /// <summary>The mark and height at which an instrument started each of its lines.</summary>
    public List<MarkRecord> Starts { get; init; } = [];

    /// <summary>Whether the file's own unit is a foot. Its numbers here are in metres all the same.</summary>
    public bool IsInFeet { get; init; }

    public List<WeightedMarks> Weighted { get; init; } = [];

    /// <summary>Reads any format, told by its content.</summary>
    /// <param name="file">The file.</param>
    /// <param name="table">Opens it as a table.</param>
    /// <param name="names">Tells marks from turning points.</param>
    /// <param name="warnings">Receives what was skipped.</param>
    public static LevelFile Read(
        InputFile file,
        Func<InputFile, ColumnMap> table,
        MarkNames names,
        List<Notice> warnings
    )
    {
        string head = TextSource.Head(file, 4096).TrimStart();
        LevelFile read =
            head.StartsWith('<') ? GamaXml.Read(file, warnings)
            : DiniFile.Recognises(head) ? DiniFile.Read(file, warnings).Reduce(names)
            : GsiFile.Recognises(head) || file.Extension == ".gsi" ? GsiFile.Read(file, warnings).Reduce(names)
            : SectionTable.Read(table(file), warnings);
        if (read.Sections.Count == 0)
            throw file.Error($"it holds no levelled height differences.");
        foreach (Section section in read.Sections)
        {
            if (!(Math.Abs(section.Dh) < 2e4))
                throw file.Error(
                    section.Line,
                    $"a height difference of {section.Dh} m is not possible. If it is in millimetres, say so in the header: dh [mm]."
                );
            if (section.Sigma is < 1e-9 or > 1e4)
                throw file.Error(section.Line, $"a sigma of {section.Sigma} m is not possible for a levelled line.");
            if (section.Length is < 0 or > 4e7)
                throw file.Error(section.Line, $"a length of {section.Length} m is not possible for a levelled line.");
            if (section.From == section.To)
                throw file.Error(
                    section.Line,
                    $"the line starts and ends at {Wording.Quote(section.From)}. Split it at a mark on the way."
                );
        }
        return read;
    }
}
