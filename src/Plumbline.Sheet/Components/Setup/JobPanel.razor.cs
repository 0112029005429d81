using Microsoft.AspNetCore.Components;
using Plumbline.Jobs.Requests;
using Plumbline.Jobs.Results;
using Plumbline.Sheet.Running;

namespace Plumbline.Sheet.Components.Setup;

/// <summary>The left panel: the job, its inputs and its options.</summary>
public sealed partial class JobPanel
{
    private JobSetup Setup => Session.Setup;

    /// <summary>A job that takes many inputs always has an empty field for one more.</summary>
    private int InputFieldCount => Setup.Job.TakesManyInputs ? Setup.Inputs.Count + 1 : Math.Max(1, Setup.Inputs.Count);

    private IEnumerable<OptionField> EverydayFields => OptionFields.Of(Setup.Job).Where(option => option.IsEveryday);

    private IEnumerable<OptionField> AdvancedFields => OptionFields.Of(Setup.Job).Where(option => !option.IsEveryday);

    /// <summary>It counts the options that are set, as they are folded out of sight.</summary>
    private string AdvancedTitle
    {
        get
        {
            int count = AdvancedFields.Count(IsSet);
            return count == 0 ? "Advanced" : $"Advanced ({count} set)";
        }
    }

    private string Command => string.Join(' ', Setup.CommandLine(Session.PathOf).Select(ShellWord.Quote));

    private bool IsSet(OptionField option) => Setup.Options.ContainsKey(option.Name);

    /// <summary>
    /// Cells have neither an encoding nor a separator, so those are offered only for an attached file.
    /// </summary>
    private bool Applies(OptionField option)
    {
        bool isForFiles = option.Name == CommonOptions.Encoding.Name || option.Name == CommonOptions.Separator.Name;
        return !isForFiles || IsSet(option) || Setup.Sources.Any(Session.Files.ContainsKey);
    }

    private void ChooseJob(ChangeEventArgs change)
    {
        Setup.Choose(change.Text());
        Session.MarkEdited();
    }

    private void SetInput(int index, string? source)
    {
        Setup.SetInput(index, source);
        Session.MarkEdited();
    }
}
