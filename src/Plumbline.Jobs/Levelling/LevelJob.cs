using Plumbline.Jobs.Requests;
using Plumbline.Jobs.Results;
using Plumbline.Levelling;

namespace Plumbline.Jobs.Levelling;

/// <summary>Adjusts and tests one levelling network.</summary>
internal sealed class LevelJob()
    : Job(
        "level",
        "Adjust a levelling network",
        "RUNS",
        "Height differences: tables (from, to, dh), level books, gama-local XML, STAR*NET, Leica GSI or Trimble DiNi files.",
        "plumbline level monday.gsi tuesday.gsi --fix BM1=102.310 --sigma-km 0.7mm -o heights.csv -o report.html"
    )
{
    public override bool TakesManyInputs => true;

    public override IReadOnlyList<OptionSpec> Options =>
        [
            .. LevelSettings.InputOptions,
            LevelSettings.Datum,
            .. LevelSettings.TestOptions,
            CommonOptions.Crs,
            .. CommonOptions.Tables,
        ];

    protected override Result Execute(Request request, RunControl control)
    {
        if (request.Has(LevelSettings.Fix))
            request.Refuse("with --fix, as a network is either fixed or free", LevelSettings.Datum);
        LevelSettings settings = LevelSettings.From(request);
        var log = new InputLog();
        LevelInput input = LevelInput.Read(request, settings, log);

        LevelSurvey survey = LevelSurvey.Combine(input.Files.Select(file => file.Survey)).WithMarks(input.ListedMarks);
        LevelNetwork network = Adjust(survey, settings, control);

        var result = new ResultBuilder(this, log, input.Space);
        new LevelPresenter(network, input, settings.Options).AddTo(result);
        return result.Build();
    }

    private static LevelNetwork Adjust(LevelSurvey survey, LevelSettings settings, RunControl control)
    {
        try
        {
            LevelDatum datum = DatumOf(settings);
            return LevelNetwork.Adjust(survey, datum, settings.Options, control.Progress, control.Cancellation);
        }
        catch (PlumblineException e)
        {
            throw LevelAdvice.Reworded(e, settings.DatumOption, survey.Lines);
        }
    }

    private static LevelDatum DatumOf(LevelSettings settings)
    {
        if (settings.FixedHeights.Count > 0)
            return LevelDatum.Fixed(settings.FixedHeights);
        return settings.DatumText switch
        {
            null => LevelDatum.FromSurvey,
            "all" => LevelDatum.Free(),
            _ => LevelDatum.Free(settings.DatumIds),
        };
    }
}
