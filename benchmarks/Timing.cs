namespace Plumbline.Benchmarks;

/// <summary>What one run took.</summary>
/// <param name="Seconds">The time on the clock.</param>
/// <param name="Megabytes">The peak memory of a whole process; 0 for a call.</param>
/// <param name="Output">What a process printed.</param>
internal sealed record Timing(double Seconds, double Megabytes = 0, string Output = "")
{
    public override string ToString() => Megabytes > 0 ? $"{Seconds:0.000} s, {Megabytes:0} MB" : $"{Seconds:0.000} s";
}
