using System.Net;

namespace Plumbline.Jobs.Report;

/// <summary>The one way for text to get into a page.</summary>
internal static class Html
{
    /// <summary>Text as it is to be read, so that a user's ids and headers can never be markup.</summary>
    public static string Escape(string? text) => WebUtility.HtmlEncode(Wording.Plain(text ?? ""));
}
