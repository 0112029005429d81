using Microsoft.AspNetCore.Components;

namespace Plumbline.Sheet.Components;

/// <summary>Small conversions between HTML and C#.</summary>
internal static class Markup
{
    /// <summary>What a field now holds, without spaces around it.</summary>
    public static string Text(this ChangeEventArgs change) => change.Value?.ToString()?.Trim() ?? "";

    /// <summary>An ARIA state must be spelt out, where Blazor would leave a false attribute out.</summary>
    public static string Aria(bool state) => state ? "true" : "false";
}
