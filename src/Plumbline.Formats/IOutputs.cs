namespace Plumbline.Formats;

/// <summary>Where writers put their files. One output may be several, such as a grid and its sigma.</summary>
internal interface IOutputs
{
    /// <summary>Makes one file, by giving <paramref name="write"/> an empty stream that can seek.</summary>
    void Write(string name, Action<Stream> write);
}
