using System.Reflection;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.JSInterop;
using Plumbline.Sheet.Hosting;
using Plumbline.Sheet.Spreadsheets;
using Plumbline.Tests.Support;
using Radzen.Blazor;
using Radzen.Blazor.Spreadsheet;

namespace Plumbline.Tests.Sheet;

/// <summary>
/// What the worksheet takes from Radzen beyond its public API, and so beyond the compiler's checks. After an update of
/// Radzen these tell, without a browser, what src/Plumbline.Sheet/Spreadsheets has to be adapted to.
/// </summary>
public class RadzenAdapterTests
{
    private static readonly string Project = Path.Combine(Outside.Root, "src", "Plumbline.Sheet");
    private static readonly string Adapter = Path.Combine(Project, "Spreadsheets");

    [Fact]
    public void The_private_members_exist_with_their_types()
    {
        Assert.Equal(typeof(SheetView), RadzenPrivates.ActiveView.PropertyType);
        Assert.Equal(typeof(Editor), RadzenPrivates.CommandEditor.FieldType);
        Assert.True(RadzenPrivates.Clipboard.FieldType.IsClass);
        Assert.Contains(RadzenPrivates.CutOperation, Enum.GetNames(RadzenPrivates.ClipboardOperation.FieldType));

        // A member that is added there must be added here.
        Assert.Equal(4, typeof(RadzenPrivates).GetProperties().Length);
    }

    [Fact]
    public void A_command_to_accept_typing_holds_the_editor_of_its_view()
    {
        var view = new SheetView(CellBook.Empty().Add("sheet", []).RadzenSheet);
        Assert.Same(view.Editor, RadzenPrivates.EditorOf(new AcceptEditCommand(view)));
    }

    [Fact]
    public void The_script_makes_a_spreadsheet_through_the_factory_that_is_wrapped()
    {
        Assert.Equal(["createSpreadsheet"], NamesIn(Asset("cells.js"), @"\bRadzen\.(\w+)"));
        Assert.Matches(@"Radzen\.createSpreadsheet=\([\w,]*\)=>new Spreadsheet\(", Asset("radzen.js"));
        Assert.True(RadzenHasLiteral("Radzen.createSpreadsheet"));
    }

    [Fact]
    public void The_scripts_spreadsheet_has_the_members_that_are_read_or_replaced()
    {
        Assert.Equal(
            ["copyToClipboard", "dotNetRef", "element", "readClipboardText"],
            NamesIn(Asset("cells.js"), @"\bspreadsheet\.(\w+)")
        );

        string script = Asset("radzen.js");
        string spreadsheet = Regex.Match(script, @"class Spreadsheet\{.*?\};class \w", RegexOptions.Singleline).Value;
        Assert.Contains("this.element=", spreadsheet);
        Assert.Contains("this.dotNetRef=", spreadsheet);
        Assert.Contains("copyToClipboard=async", spreadsheet);
        Assert.Contains("readClipboardText=async()=>", spreadsheet);

        // The component must still ask its script for the clipboard, or replacing these two would do nothing.
        Assert.True(RadzenHasLiteral("copyToClipboard"));
        Assert.True(RadzenHasLiteral("readClipboardText"));
    }

    [Fact]
    public void The_component_takes_keys_from_the_script()
    {
        Assert.Equal(["OnKeyDownAsync"], NamesIn(Asset("cells.js"), @"dotNetRef\.invokeMethodAsync\(""(\w+)"));

        MethodInfo method = typeof(RadzenSpreadsheet).GetMethod("OnKeyDownAsync");
        Assert.NotNull(method.GetCustomAttribute<JSInvokableAttribute>());
        Assert.Equal(
            [typeof(KeyboardEventArgs), typeof(bool)],
            method.GetParameters().Select(parameter => parameter.ParameterType)
        );
    }

    [Fact]
    public void Every_class_and_variable_of_its_styles_that_is_used_exists()
    {
        string[] used = NamesIn(Asset("cells.js") + Asset("cells.css"), @"((\.|--)rz-[\w-]+)");
        string[] known = NamesIn(Asset("radzen.css"), @"((\.|--)rz-[\w-]+)");
        Assert.NotEmpty(used);
        Assert.All(used.Except(known), name => Assert.True(RadzenHasLiteral(name.TrimStart('.')), name));
    }

    [Fact]
    public void Nothing_outside_the_adapter_knows_Radzen()
    {
        IEnumerable<string> outside = Directory
            .EnumerateFiles(Project, "*", SearchOption.AllDirectories)
            .Where(path => Path.GetDirectoryName(path) != Adapter && Path.GetExtension(path) != ".csproj");
        Assert.DoesNotContain(outside, path => Regex.IsMatch(File.ReadAllText(path), @"Radzen|\brz-"));
    }

    private static string Asset(string name)
    {
        using var reader = new StreamReader(EmbeddedAssets.Open($"assets/{name}"));
        return reader.ReadToEnd();
    }

    /// <summary>What the first group of a pattern matches in a text, sorted and each once.</summary>
    private static string[] NamesIn(string text, string pattern) =>
        [.. Regex.Matches(text, pattern).Select(match => match.Groups[1].Value).Distinct().Order()];

    /// <summary>
    /// Whether Radzen's assembly has a string with this in it. An assembly holds its strings in UTF-16.
    /// </summary>
    private static bool RadzenHasLiteral(string text)
    {
        byte[] assembly = File.ReadAllBytes(typeof(RadzenSpreadsheet).Assembly.Location);
        return assembly.AsSpan().IndexOf(Encoding.Unicode.GetBytes(text)) >= 0;
    }
}
