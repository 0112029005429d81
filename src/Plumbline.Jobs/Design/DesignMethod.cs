using Plumbline.Formats.Points;
using Plumbline.Jobs.Fields;
using Plumbline.Jobs.Requests;

namespace Plumbline.Jobs.Design;

/// <summary>One value of <c>design --method</c>: its options, and its call of the library.</summary>
/// <param name="name">The value.</param>
internal abstract class DesignMethod(string name)
{
    public string Name => name;

    /// <summary>The options that it takes beyond those of every method.</summary>
    public abstract IReadOnlyList<OptionSpec> Options { get; }

    /// <summary>The options of a collocation. A design reports no validation, so there is none to switch off.</summary>
    protected static IEnumerable<OptionSpec> ModelOptions =>
        CollocationSettings.Options.Except([CollocationSettings.NoValidation]);

    /// <summary>What the table of marks must hold.</summary>
    public virtual FieldKind KindOfInput(Request request) => FieldKind.Values;

    /// <summary>Reads its options and further files, and makes the plan.</summary>
    public abstract DesignPresenter Plan(Request request, DesignInput input, InputLog log, RunControl control);

    protected static CollocationModel Collocate(Request request, DesignInput input, RunControl control)
    {
        CollocationOptions given = CollocationSettings.Read(request, input.Space, input.Marks.Unit);
        CollocationOptions options = given with { Validate = false };
        return CollocationModel.Fit(input.Marks.Observations, options, control.Progress, control.Cancellation);
    }
}
