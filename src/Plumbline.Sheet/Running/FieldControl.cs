namespace Plumbline.Sheet.Running;

/// <summary>How an option is set in the panel.</summary>
public enum FieldControl
{
    /// <summary>A box to tick.</summary>
    Switch,

    /// <summary>A list of the sheets and attached files.</summary>
    Source,

    /// <summary>A list of words.</summary>
    Choice,

    /// <summary>Text that is taken as it is typed.</summary>
    Text,

    /// <summary>Text with numbers in which no comma separates parts, so that one can be a decimal mark.</summary>
    Quantity,
}
