using Plumbline.Formats;
using Plumbline.Formats.Levelling;
using Plumbline.Formats.Lines;
using Plumbline.Formats.Tables;
using Plumbline.Formats.Tracks;
using Plumbline.Formats.Velocities;
using Plumbline.Sheet.Editing;

namespace Plumbline.Sheet.Files;

/// <summary>Guesses which job a file is meant for, so that the first one opened can be run at once.</summary>
internal static class JobGuess
{
    /// <summary>Enough to get past the long header of an instrument's file.</summary>
    private const int HeadBytes = 32 << 10;

    /// <summary>The name of the likeliest job.</summary>
    public static string For(InputFile file) => ByFormat(HeadOf(file)) ?? ByHeadings(RolesIn(file.Cells));

    /// <summary>The start of a file's text, to tell its format by.</summary>
    public static string HeadOf(InputFile file) => TextSource.Head(file, HeadBytes).TrimStart();

    /// <summary>The job that reads a file which starts like this; null if it has no format of one job.</summary>
    public static string? ByFormat(string head)
    {
        if (head.StartsWith('<'))
            return XmlInput.RootName(head) switch
            {
                GpxFile.Root => "trajectory",
                LandXmlReader.Root => "surface",
                _ => "level",
            };
        if (GsiFile.Recognises(head))
            return head.Contains(" 81..", StringComparison.Ordinal) ? "surface" : "level";
        if (DiniFile.Recognises(head) || StarNetFile.Recognises(head))
            return "level";
        if (PosFile.Recognises(head) || NmeaFile.Recognises(head))
            return "trajectory";

        // This heading starts the table in a velocity file of the PBO format.
        if (head.Contains("Dot#", StringComparison.Ordinal) || MidasFile.Recognises(head))
            return "velocity";
        return head.Contains("\"plumbline_model\"", StringComparison.Ordinal) ? "predict" : null;
    }

    private static string ByHeadings(HashSet<Role> roles)
    {
        if (roles.Contains(Role.Dh))
            return roles.Contains(Role.Epoch) ? "deform" : "level";
        if (roles.Contains(Role.Backsight) && roles.Contains(Role.Foresight))
            return "level";
        if (roles.Contains(Role.Ve))
            return "velocity";
        if (roles.Contains(Role.Time))
            return "trajectory";

        bool hasBothHeights = roles.Contains(Role.Ellipsoidal) && roles.Contains(Role.Orthometric);
        return hasBothHeights || roles.Contains(Role.Undulation) ? "heights" : "surface";
    }

    private static HashSet<Role> RolesIn(Cells? cells)
    {
        if (cells is null)
            return [];
        return Enumerable
            .Range(0, Math.Min(cells.RowCount, CellEntry.HeadingRows))
            .SelectMany(cells.Texts)
            .Select(RoleOf)
            .OfType<Role>()
            .ToHashSet();
    }

    /// <summary>The two heights are told apart by their case alone.</summary>
    private static Role? RoleOf(string heading) =>
        heading switch
        {
            "H" => Role.Orthometric,
            "h" => Role.Ellipsoidal,
            _ => Heading.Parse(heading).Role,
        };
}
