using Plumbline.Deformation;
using Plumbline.Formats.Tables;

namespace Plumbline.Formats.Levelling;

/// <summary>
/// The epochs in some levelling files, ready for <see cref="DeformationAnalysis.Compare"/>. Each file is one epoch, in
/// the order given; or each value of an epoch column is one, in the order of their dates. It is immutable.
/// </summary>
public sealed class EpochFiles
{
    /// <summary>The epochs that a message names.</summary>
    private const int MostEpochsListed = 6;

    private EpochFiles(IEnumerable<LevelEpoch> epochs, IEnumerable<Notice> notices)
    {
        Epochs = [.. epochs];
        Notices = [.. notices];
    }

    /// <summary>The epochs. They have years only if those of all are known.</summary>
    public IReadOnlyList<LevelEpoch> Epochs { get; }

    /// <summary>
    /// The warning that the names hold dates which are not clear, if they do. Each file has its own too.
    /// </summary>
    public IReadOnlyList<Notice> Notices { get; }

    /// <summary>Divides files into epochs.</summary>
    /// <param name="files">A file for each epoch, with the reference first; or tables with an epoch column.</param>
    /// <param name="years">
    /// The date of each epoch as a decimal year, in the order in which they first appear. By default dates are taken
    /// from the names of the epochs, such as 2021-05-03, "Dec 2021" or 2021.34.
    /// </param>
    /// <exception cref="ArgumentException">There are no files, or there is not one year for each epoch.</exception>
    /// <exception cref="PlumblineException">There is only one epoch, or a line has none.</exception>
    public static EpochFiles Split(IReadOnlyList<LevelFile> files, IReadOnlyList<double>? years = null)
    {
        ArgumentNullException.ThrowIfNull(files);
        if (files.Count == 0 || files.Any(file => file is null))
            throw new ArgumentException("There must be at least one file, and none may be null.", nameof(files));
        if (years is not null && !years.All(double.IsFinite))
            throw new ArgumentException("Every year must be a finite number.", nameof(years));
        return Arrange(EpochGroups.Of(files), years);
    }

    internal static EpochFiles Arrange(EpochGroups groups, IReadOnlyList<double>? years)
    {
        if (years is not null && years.Count != groups.Epochs.Length)
            throw new ArgumentException("There must be one year for each epoch.", nameof(years));

        years ??= EpochDates.YearsIn([.. groups.Epochs.Select(epoch => epoch.Name)]);
        if (years is null)
            return Undated(groups);

        IEnumerable<LevelEpoch> dated = groups.Epochs.Zip(years, (epoch, year) => epoch with { Year = year });
        return new(groups.IsByColumn ? dated.OrderBy(epoch => epoch.Year) : dated, notices: []);
    }

    private static EpochFiles Undated(EpochGroups groups)
    {
        string[] names = [.. groups.Epochs.Select(epoch => epoch.Name)];
        IEnumerable<LevelEpoch> epochs = groups.Epochs;
        if (groups.IsByColumn && names.All(name => NumberText.Plain(name) is not null))
            epochs = epochs.OrderBy(epoch => NumberText.Plain(epoch.Name));
        if (!names.Any(EpochDates.MentionsYear))
            return new(epochs, notices: []);

        string message =
            "The epochs' dates are not clear from their names, so they are taken in the order "
            + $"{Wording.List(names, MostEpochsListed)}, and there are no rates.";
        var notice = new Notice("epoch-dates-unclear", message)
        {
            Remedy = "Write dates as 2021-05-03, or give the years.",
        };
        return new(epochs, [notice]);
    }
}
