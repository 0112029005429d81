using Plumbline.Collocation;
using Plumbline.Formats;
using Plumbline.Formats.Points;
using Plumbline.Jobs.Requests;

namespace Plumbline.Jobs.Points;

/// <summary>Has the library screen a table of points, and tells its findings in terms of the file.</summary>
internal static class PointScreening
{
    public static readonly OptionSpec KeepCopies = OptionSpec.Switch(
        "--keep-copies",
        "Take every row as a measurement of its own. Without this, rows that repeat a place and a value count once."
    );

    /// <summary>The errors that a point with a mistyped coordinate can cause.</summary>
    private static readonly string[] CausedByRemotePoints = ["too-large", "undetermined", "outside-coverage"];

    /// <summary>The table without its copies. Its observations are not screened again.</summary>
    public static FieldData Apply(FieldData table, Request request, InputLog log)
    {
        DataScreening Screen(bool keepCopies) =>
            DataScreening.Run(table.Observations, table.Points.Records.Id, keepCopies);

        DataScreening screening = Screen(request.Has(KeepCopies));
        FieldData kept = table.Take(screening);

        // A closed contour line ends on its first vertex, which is no copied measurement.
        if (kept.Points.Count < table.Points.Count && kept.Lines() is not null)
        {
            screening = Screen(keepCopies: true);
            kept = table.Take(screening);
        }

        log.Notices.AddRange(screening.Notices.Select(notice => InFile(notice, table.Points.File)));
        return kept;
    }

    /// <summary>The library knows neither the file nor the option.</summary>
    public static Notice InFile(Notice notice, InputFile file)
    {
        Notice located = notice with { Message = $"{file.Name}: {notice.Message}", File = file.Name };
        string remedy = $"If they were truly measured apart, give {KeepCopies.Name}.";
        return notice.Code == "copied-rows" ? located with { Remedy = remedy } : located;
    }

    /// <summary>
    /// Does a job's work. No warning is shown after an error, so one that a remote point may have caused names it.
    /// </summary>
    public static T NamingRemotePoints<T>(InputLog log, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (PlumblineException e) when (CausedByRemotePoints.Contains(e.Notice.Code) && Remote(log) is { } remote)
        {
            Notice cause = e.Notice with { Remedy = $"{e.Notice.Remedy} {remote}".TrimStart() };
            throw new PlumblineException(cause.Ids.Count > 0 ? cause : cause with { Ids = remote.Ids }, e);
        }
    }

    private static Notice? Remote(InputLog log) => log.Notices.Find(notice => notice.Code == "remote-points");
}
