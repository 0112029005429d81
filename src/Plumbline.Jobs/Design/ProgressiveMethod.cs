using Plumbline.Formats;
using Plumbline.Jobs.Fields;
using Plumbline.Jobs.Requests;
using Plumbline.NetworkDesign;

namespace Plumbline.Jobs.Design;

/// <summary><c>design --method progressive</c>.</summary>
internal sealed class ProgressiveMethod() : DesignMethod("progressive")
{
    private static readonly OptionSpec Threshold = new(
        "--threshold",
        "SIZE",
        "Densify where a second difference is larger. A straight line between two nodes errs by about an eighth of it."
    );

    public override IReadOnlyList<OptionSpec> Options => [Threshold];

    public override DesignPresenter Plan(Request request, DesignInput input, InputLog log, RunControl control)
    {
        FieldSizes.RefuseVariation(request, Threshold, input.Marks.Values, input.Marks.Unit);
        if (request.Size(Threshold, input.Marks.Unit) is not { } threshold)
        {
            throw new UsageException(
                "Give the largest second difference to accept, with --threshold: "
                    + "eight times the error that you can allow midway between nodes."
            );
        }
        return new ProgressivePresenter(NetworkDesigner.Densify(input.Marks.Observations, threshold), input);
    }
}
