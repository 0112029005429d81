using Plumbline.Formats.Levelling;
using Plumbline.Formats.Velocities;
using Plumbline.Tests.Support;
using Plumbline.Velocities;

namespace Plumbline.Tests.Formats;

/// <summary>Arguments that a reader or a writer cannot use are refused at once.</summary>
public class FileArgumentTests : CommandTest
{
    [Fact]
    public void Epochs_need_files_and_finite_years()
    {
        LevelFile[] files =
        [
            LevelFile.Read(Outside.Example("quay/1998.csv")),
            LevelFile.Read(Outside.Example("quay/2008.csv")),
        ];
        Assert.Throws<ArgumentException>("years", () => EpochFiles.Split(files, [double.NaN, 2008]));
        Assert.Throws<ArgumentException>("files", () => EpochFiles.Split([files[0], null]));
    }

    [Fact]
    public void A_velocity_that_is_no_number_is_not_written()
    {
        var station = new VelocityStation("A", new(30, 40), East: double.NaN, North: 1);
        Assert.Throws<ArgumentException>("stations", () => VelocityFile.Write(In("v.vel"), [station]));
        Assert.False(File.Exists(In("v.vel")));
    }
}
