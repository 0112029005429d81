using Plumbline.Jobs.Requests;
using Plumbline.NetworkDesign;

namespace Plumbline.Jobs.Design;

/// <summary><c>design --method control</c>.</summary>
internal sealed class ControlMethod() : DesignMethod("control")
{
    private static readonly OptionSpec Count = new(
        "--count",
        "K",
        "The number of control points to choose (default 6)."
    );

    public override IReadOnlyList<OptionSpec> Options => [Count, .. ModelOptions];

    public override DesignPresenter Plan(Request request, DesignInput input, InputLog log, RunControl control)
    {
        CollocationModel survey = Collocate(request, input, control);
        ControlCounts allowed = NetworkDesigner.ControlCountsOf(survey);
        ControlDesign design = NetworkDesigner.ChooseControl(
            survey,
            request.Count(Count, allowed.Least, allowed.Most),
            request.Seed,
            control.Progress,
            control.Cancellation
        );
        return new ControlPresenter(design, design.StudyBlockSizes(control.Cancellation), survey, input);
    }
}
