using Plumbline.Jobs;
using Plumbline.Sheet.Running;

namespace Plumbline.Tests.Sheet;

/// <summary>A job's options in the terms of the panel.</summary>
public class OptionFieldTests
{
    [Theory]
    [InlineData("0,5", "0.5")]
    [InlineData("0,125mm", "0.125mm")]
    [InlineData("A=3,25; B=10,5", "A=3.25; B=10.5")]
    [InlineData("1,000", "1,000")]
    public void An_option_takes_a_decimal_comma(string typed, string taken) =>
        Assert.Equal(taken, Field("level", "--fix").TextFor(typed));

    [Fact]
    public void Commas_that_separate_parts_stay() =>
        Assert.Equal("0,0,1", Field("trajectory", "--antenna-offset").TextFor("0,0,1"));

    [Theory]
    [InlineData("--at", "Predict at", FieldControl.Source)]
    [InlineData("--crs", "Coordinate system", FieldControl.Text)]
    [InlineData("--max-distance", "Max distance", FieldControl.Quantity)]
    [InlineData("--no-blank", "No blank", FieldControl.Switch)]
    [InlineData("--method", "Method", FieldControl.Choice)]
    public void A_field_follows_from_its_option(string option, string label, FieldControl control)
    {
        OptionField field = Field("surface", option);
        Assert.Equal(label, field.Label);
        Assert.Equal(control, field.Control);
    }

    [Fact]
    public void Every_everyday_option_is_one_that_a_job_has()
    {
        IEnumerable<string> known = Job.All.SelectMany(job => job.Options).Select(option => option.Name);
        Assert.Empty(OptionFields.Everyday.Keys.Except(known));
    }

    [Fact]
    public void Only_whole_options_of_the_job_are_reworded() =>
        Assert.Equal(
            "Give “Predict at” or “At columns”, not --fix or a--at.",
            OptionFields.Reword("Give --at or --at-columns, not --fix or a--at.", JobNamed("surface"))
        );

    private static Job JobNamed(string name) => Job.All.Single(job => job.Name == name);

    private static OptionField Field(string job, string option) =>
        OptionFields.Of(JobNamed(job)).Single(field => field.Name == option);
}
