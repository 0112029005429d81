namespace Plumbline.Sheet.Hosting;

/// <summary>A file for the browser to save.</summary>
internal sealed record DownloadFile(string Name, byte[] Bytes);
