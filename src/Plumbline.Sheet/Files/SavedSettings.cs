namespace Plumbline.Sheet.Files;

/// <summary>
/// What a saved worksheet holds beside its cells. These records belong to the file format, and change only with it.
/// </summary>
/// <param name="Command">The name of the job.</param>
/// <param name="Inputs">The sources of its main inputs.</param>
/// <param name="Options">Its options, in the order in which they were set.</param>
/// <param name="Files">The attached files.</param>
internal sealed record SavedSettings(
    string Command,
    IReadOnlyList<string> Inputs,
    IReadOnlyList<SavedOption> Options,
    IReadOnlyList<SavedFile> Files
);

/// <summary>An option with its dashes, and its text as typed; that of a switch is empty.</summary>
internal sealed record SavedOption(string Name, string Text);

/// <summary>An attached file, by the name that the job's sources give it.</summary>
internal sealed record SavedFile(string Name, byte[] Bytes);

/// <summary>One row of the sheet that holds the settings.</summary>
internal sealed record SettingsRow(string Kind, string Name, string Text);
