using Plumbline.Deformation;
using Plumbline.Levelling;

namespace Plumbline.Formats.Levelling;

/// <summary>The lines of some files, divided into named epochs that are not yet dated or sorted.</summary>
/// <param name="Epochs">The epochs, in the order in which they first appear.</param>
/// <param name="IsByColumn">Whether an epoch column divides them. If not, each file is one.</param>
internal sealed record EpochGroups(LevelEpoch[] Epochs, bool IsByColumn)
{
    public static EpochGroups Of(IReadOnlyList<LevelFile> files)
    {
        bool isByColumn = files.Count == 1 || ShareAnEpoch(files);
        List<Group> groups = isByColumn
            ? ByColumn(files)
            : [.. files.Select(file => new Group(file, [.. file.Survey.Lines]))];
        if (groups.Count < 2)
        {
            const string Remedy = "Give a file for each, or a table with an epoch column.";
            throw files[0].Source.Error("bad-file", $"it holds one epoch, and a comparison needs two.", Remedy);
        }
        return new(
            [.. NamesOf(groups).Zip(groups, (name, group) => new LevelEpoch(name, group.ToSurvey()))],
            isByColumn
        );
    }

    /// <summary>
    /// Whether all files have an epoch column, and two of them a value in common. If they have none, the column only
    /// tells the days of each file's campaign.
    /// </summary>
    private static bool ShareAnEpoch(IReadOnlyList<LevelFile> files)
    {
        static IEnumerable<string?> EpochsIn(LevelFile file) => file.Survey.Lines.Select(line => line.Epoch).Distinct();

        string?[] epochs = [.. files.SelectMany(EpochsIn)];
        return !epochs.Contains(null) && epochs.Distinct().Count() < epochs.Length;
    }

    private static List<Group> ByColumn(IReadOnlyList<LevelFile> files)
    {
        var groups = new OrderedDictionary<string, Group>();
        foreach (LevelFile file in files)
        {
            foreach (LevelLine line in file.Survey.Lines)
            {
                if (line.Epoch is "")
                    throw file.Source.Error(line.LineNumber!.Value, $"the line {line.Name} has no epoch.");

                // A file without the column is one epoch.
                string epoch = line.Epoch ?? "";
                if (!groups.ContainsKey(epoch))
                    groups[epoch] = new(file, Lines: []);
                groups[epoch].Lines.Add(line);
            }
        }
        return [.. groups.Values];
    }

    /// <summary>
    /// An epoch is named by its column, else by its sheet, else by its file. Equal names get numbers.
    /// </summary>
    private static string[] NamesOf(List<Group> groups)
    {
        IEnumerable<string> sheets = groups.Select(group => group.File.Source.Sheet).OfType<string>();
        bool sheetsDiffer = sheets.Distinct().Count() == groups.Count;
        string[] names = [.. groups.Select(NameOf)];
        if (names.Distinct().Count() == names.Length)
            return names;
        return [.. groups.Select((group, k) => $"{k + 1}: {group.File.Name}")];

        string NameOf(Group group)
        {
            if (group.Lines[0].Epoch is { Length: > 0 } name)
                return name;
            InputFile file = group.File.Source;
            return sheetsDiffer ? file.Sheet! : Path.GetFileNameWithoutExtension(InputFile.PathOf(file.Name));
        }
    }

    /// <summary>The lines of one epoch, and the file that has the first of them.</summary>
    private sealed record Group(LevelFile File, List<LevelLine> Lines)
    {
        public LevelSurvey ToSurvey() =>
            new(Lines) { Marks = File.Survey.Marks, CorrelatedHeights = File.Survey.CorrelatedHeights };
    }
}
