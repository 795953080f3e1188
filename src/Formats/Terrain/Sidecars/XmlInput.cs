using System.Xml;
using System.Xml.Linq;

namespace Cityloom.Formats;

/// <summary>Reads the XML that GDAL writes, with no document types and so no outside entities.</summary>
internal static class XmlInput
{
    /// <returns>Null if the text is malformed.</returns>
    public static XElement? Parse(string text)
    {
        try
        {
            using var reader = XmlReader.Create(new StringReader(text));
            return XElement.Load(reader);
        }
        catch (XmlException)
        {
            return null;
        }
    }
}
