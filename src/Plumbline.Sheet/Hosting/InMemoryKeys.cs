using System.Xml.Linq;
using Microsoft.AspNetCore.DataProtection.Repositories;

namespace Plumbline.Sheet.Hosting;

/// <summary>A place for ASP.NET's keys. Without one of its own, it writes them into the user's profile.</summary>
internal sealed class InMemoryKeys : IXmlRepository
{
    private readonly List<XElement> keys = [];

    public IReadOnlyCollection<XElement> GetAllElements() => [.. keys];

    public void StoreElement(XElement element, string friendlyName) => keys.Add(element);
}
