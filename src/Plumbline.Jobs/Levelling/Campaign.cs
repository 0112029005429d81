using Plumbline.Levelling;
using static Plumbline.Jobs.Levelling.LevelInput;

namespace Plumbline.Jobs.Levelling;

/// <summary>The sections of one epoch, adjusted and tested.</summary>
internal sealed class Campaign
{
    public static readonly OptionSpec Alpha = new(
        "--alpha",
        "LEVEL",
        "The chance of a false alarm in a test of the whole network (default 0.05)."
    );
    public static readonly OptionSpec AlphaLine = new(
        "--alpha-line",
        "LEVEL",
        "The level of each line's w-test (default 0.001, or --alpha over the number of lines if that is less)."
    );
    public static readonly OptionSpec Tolerance = new(
        "--tolerance",
        "LENGTH",
        "The misclosure allowed on one kilometre; it grows with the root of the length (default 10mm)."
    );
    public static readonly OptionSpec Reject = OptionSpec.Switch(
        "--reject-outliers",
        "Drop the lines that fail the w-test and adjust again. Without this they are only flagged."
    );

    private readonly Reliability[] reliability;
    private readonly HashSet<int> suspects,
        rejected = [];
    private readonly double lineLevel,
        tolerance;

    /// <param name="name">The epoch, where there are several.</param>
    /// <param name="sections">With their sigmas.</param>
    /// <param name="datumOf">Makes the datum, from the marks' ids.</param>
    /// <param name="sigmasAreGuessed">Whether the sigmas' scale is a default.</param>
    /// <param name="request">For the tests' options.</param>
    /// <param name="warnings">Receives what fails.</param>
    /// <param name="control">For cancellation.</param>
    public Campaign(
        string? name,
        IReadOnlyList<Section> sections,
        Func<string[], Datum> datumOf,
        bool sigmasAreGuessed,
        Request request,
        List<Notice> warnings,
        RunControl control
    )
    {
        (Name, Sections, (Network, Ids)) = (name, sections, Number(sections));
        (lineLevel, tolerance) = (
            request.Number(AlphaLine, 1e-12, 0.5) ?? Math.Min(0.001, LevelOf(request) / sections.Count),
            request.Size(Tolerance, Unit.Metre) ?? 0.01
        );
        Datum datum = datumOf(Ids);
        string prefix = name is null ? "" : $"Epoch {Wording.Shorten(name)}: ";
        control.Report("Adjusting", 0);
        Adjustment = Adjust(datum, prefix);
        List<Suspect> found = DataSnooping.Find(Adjustment, lineLevel, sigmasAreGuessed, control);
        suspects = [.. found.SelectMany(suspect => suspect.Twins.Append(suspect.Line))];
        reliability = Vectors.Build(sections.Count, Adjustment.OfLine);
        if (request.Has(Reject) && found.Count > 0)
        {
            rejected = [.. found.Select(suspect => suspect.Line)];
            Adjustment = Adjust(datum, $"{prefix}Without the rejected lines: ");
            for (int k = 0, kept = 0; k < sections.Count; k++)
            {
                LevelLine line = Network.Lines[k];
                reliability[k] = rejected.Contains(k)
                    ? reliability[k] with
                    {
                        Residual = line.Dh - Adjustment.Heights[line.To] + Adjustment.Heights[line.From],
                        Redundancy = double.NaN,
                    }
                    : Adjustment.OfLine(kept++);
            }
        }
        Closures = Plumbline.Levelling.Closures.Of(Network, datum);

        string Told(Suspect s) =>
            $"{sections[s.Line].Name} ({Path.GetFileName(sections[s.Line].File.Name)}, line {sections[s.Line].Line}, off by {Millimetres(s.Error)})";
        if (found.Count > 0)
        {
            warnings.Add(
                rejected.Count > 0
                    ? $"{prefix}{Wording.Count(found.Count, "line")} dropped by the w-test: {Wording.List(found.Select(Told), 5)}."
                    : $"{prefix}{Wording.Count(found.Count, "line")} flagged by the w-test and kept: {Wording.List(found.Select(Told), 5)}. Level again, or give --reject-outliers."
            );
        }
        warnings.AddRange(
            found
                .Where(s => s.Twins.Length > 0)
                .Take(5)
                .Select(s =>
                    $"{prefix}The error of {sections[s.Line].Name} could just as well lie in {Wording.List(s.Twins.Select(k => sections[k].Name), 4, "or")}. All are flagged, and the heights of the marks between them are in doubt."
                )
                .Select(text => (Notice)text)
        );
        if (Closures.Where(closure => !Closes(closure)).ToArray() is [_, ..] open)
        {
            warnings.Add(
                $"{prefix}{Wording.Count(open.Length, "misclosure")} beyond the tolerance: {Wording.List(open.Select(c => $"{Millimetres(c.Misclosure)} on {Wording.Shorten(Route(c), 40)}"), 3)}."
            );
        }
    }

    public static OptionSpec[] Options => [Alpha, AlphaLine, Tolerance, Reject];

    public string? Name { get; }

    public IReadOnlyList<Section> Sections { get; }

    /// <summary>With any rejected lines.</summary>
    public Network Network { get; }

    public string[] Ids { get; }

    /// <summary>Without them.</summary>
    public Adjustment Adjustment { get; }

    public List<Closure> Closures { get; }

    public double CriticalW => Quantiles.TwoSidedNormal(lineLevel);

    public double DetectableShift => DataSnooping.DetectableShift(lineLevel);

    public static double LevelOf(Request request) => request.Number(Alpha, 1e-9, 0.5) ?? 0.05;

    /// <summary>Adds the global test, the observations and the loops of all epochs together. Returns whether the test passed.</summary>
    public static bool? Report(Campaign[] all, double alpha, ResultBuilder result)
    {
        (double squares, int freedom) = (all.Sum(c => c.Adjustment.SumOfSquares), all.Sum(c => c.Adjustment.Freedom));
        (double ratio, bool? passed) = (
            freedom > 0 ? Math.Sqrt(squares / freedom) : double.NaN,
            Adjustment.PassesGlobalTest(squares, freedom, alpha)
        );
        result.Summary.AddRange(
            Entry.Of("lines", "Lines", all.Sum(c => c.Sections.Count)),
            Entry.Of("dof", "Degrees of freedom", freedom),
            Entry.Of("sigma0_ratio", "Sigma found / stated", ratio, null) with
            {
                IsHeadline = true,
            },
            new(
                "global_test_passed",
                "Global test",
                passed,
                passed switch
                {
                    true => "passed",
                    false => "failed",
                    null => "not possible",
                }
            )
            {
                IsHeadline = true,
            },
            Entry.Of("outliers", "Suspect lines", all.Sum(c => c.suspects.Count)) with
            {
                IsHeadline = true,
            },
            Entry.Hidden("rejected", all.Sum(c => c.rejected.Count)),
            Entry.Hidden("alpha", alpha),
            new(
                "alpha_line",
                "Tests",
                all[0].lineLevel,
                $"global at {100 * alpha:G3}%, two-sided; |w| up to {all[0].CriticalW:0.00}; mdb at 80% power"
            )
        );
        if (passed is null)
            result.Warnings.Add(
                "No line is checked by another, so a blunder would go unseen and the sigmas are only the stated ones."
            );
        if (passed == false)
        {
            result.Warnings.Add(
                ratio > 1
                    ? $"The global test fails: the lines disagree {Wording.Number(ratio, 2)} times as much as their sigmas allow. There is a blunder, or the sigmas are too small; see sigma_scaled."
                    : $"The global test fails on the low side: the lines agree better than their sigmas say (ratio {Wording.Number(ratio, 2)}). The sigmas are too large, or in another unit; see sigma_scaled."
            );
        }

        (Campaign Of, int Index)[] lines =
        [
            .. all.SelectMany(c => Enumerable.Range(0, c.Sections.Count).Select(k => (c, k))),
        ];
        Section S(int row) => lines[row].Of.Sections[lines[row].Index];
        Reliability R(int row) => lines[row].Of.reliability[lines[row].Index];
        Column[] Epoch(Func<int, Campaign> of) => all.Length > 1 ? [new TextColumn("epoch", row => of(row).Name)] : [];
        result.Tables.Add(
            new(
                "observations",
                "Lines",
                lines.Length,
                [
                    .. Epoch(row => lines[row].Of),
                    new TextColumn("from", row => S(row).From),
                    new TextColumn("to", row => S(row).To),
                    Metres("dh", row => S(row).Dh),
                    new NumberColumn("length", row => S(row).Length, "m", 0),
                    new NumberColumn("setups", row => S(row).Setups, null, 0),
                    Metres("sigma", row => S(row).Sigma),
                    Metres("residual", row => R(row).Residual),
                    new NumberColumn("redundancy", row => R(row).Redundancy, null, 2),
                    new NumberColumn("w", row => R(row).W, null, 2),
                    Metres("mdb", row => R(row).BiasSigma * lines[row].Of.DetectableShift),
                    new FlagColumn("outlier", row => lines[row].Of.IsSuspect(lines[row].Index)),
                    .. all.Any(c => c.rejected.Count > 0)
                        ? [new FlagColumn("rejected", row => lines[row].Of.rejected.Contains(lines[row].Index))]
                        : Array.Empty<Column>(),
                ]
            )
            {
                IsNotable = row => lines[row].Of.IsSuspect(lines[row].Index),
                Source = row => (S(row).File, S(row).Line),
            }
        );

        (Campaign Of, Closure Closure)[] loops = [.. all.SelectMany(c => c.Closures.Select(closure => (c, closure)))];
        result.Tables.Add(
            new(
                "loops",
                "Loops, double runs and lines between known heights",
                loops.Length,
                [
                    .. Epoch(row => loops[row].Of),
                    new TextColumn("kind", row => OptionSpec.Spell(loops[row].Closure.Kind)),
                    new TextColumn("marks", row => loops[row].Of.Route(loops[row].Closure)),
                    new NumberColumn("length", row => loops[row].Closure.Length, "m", 0),
                    Metres("misclosure", row => loops[row].Closure.Misclosure),
                    Metres("sigma", row => loops[row].Closure.Sigma),
                    Metres("tolerance", row => loops[row].Of.Allowed(loops[row].Closure)),
                    new FlagColumn("passed", row => loops[row].Of.Closes(loops[row].Closure)),
                ]
            )
            {
                IsNotable = row => !loops[row].Of.Closes(loops[row].Closure),
            }
        );
        string limit = loops.All(loop => loop.Closure.Length > 0)
            ? $"{Millimetres(all[0].tolerance)} x sqrt(km)"
            : $"the tolerance ({all[0].CriticalW:0.00} sigma where lengths are unknown)";
        int failed = loops.Count(loop => !loop.Of.Closes(loop.Closure));
        result.Summary.Add(
            new(
                "loops_failed",
                "Misclosures",
                failed,
                loops.Length == 0 ? null : $"{loops.Length - failed:N0} of {loops.Length:N0} within {limit}"
            )
        );
        return passed;
    }

    public bool IsSuspect(int line) => suspects.Contains(line);

    public double W(int line) => reliability[line].W;

    private double Allowed(Closure closure) =>
        closure.Length > 0 ? tolerance * Math.Sqrt(closure.Length / 1000) : CriticalW * closure.Sigma;

    private bool Closes(Closure closure) => Math.Abs(closure.Misclosure) <= Allowed(closure);

    private string Route(Closure closure) => string.Join(" > ", closure.Marks.Select(mark => Ids[mark]));

    private Adjustment Adjust(Datum datum, string prefix)
    {
        Network kept = Network with { Lines = [.. Network.Lines.Where((_, k) => !rejected.Contains(k))] };
        if (kept.LooseParts(datum) is not [_, ..] loose)
            return new(kept, datum);
        string parts =
            string.Join("; ", loose.Take(5).Select(part => Wording.List(part.Select(mark => Ids[mark]))))
            + (loose.Length > 5 ? $"; and {loose.Length - 5} more parts" : "");
        throw new PlumblineException(
            prefix
                + (
                    datum.IsFree
                        ? $"The network is in {loose.Length + 1} disconnected parts. No line joins these marks to the largest ({Wording.List(kept.Parts()[0].Select(mark => Ids[mark]), 5)}): {parts}."
                        : $"The network is in disconnected parts. No line joins these marks to a known height: {parts}."
                )
                + $" Check the ids, or level a connection{(Name is null ? ", or fix a mark in each part" : "")}."
        );
    }
}
