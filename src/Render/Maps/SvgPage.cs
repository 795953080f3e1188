using System.Globalization;
using System.Text;
using System.Xml;

namespace Cityloom.Render;

/// <summary>A page streamed as SVG. Skia's own SVG has no named groups, which editors show as layers.</summary>
internal sealed class SvgPage : IPage, IDisposable
{
    private const string Svg = "http://www.w3.org/2000/svg";
    private const string XLink = "http://www.w3.org/1999/xlink";

    /// <summary>Lines are split over paths of this many, since XML readers limit the length of an attribute.</summary>
    private const int LinesPerPath = 2000;

    private readonly XmlWriter xml;
    private readonly int threads;

    public SvgPage(Stream stream, double width, double height, double pixelsPerPoint, string title, int threads)
    {
        this.threads = threads;
        xml = XmlWriter.Create(
            stream, new XmlWriterSettings { Encoding = new UTF8Encoding(false), Indent = true, IndentChars = " ", NewLineChars = "\n" });
        Begin(
            "svg",
            ("width", Number(width * pixelsPerPoint)),
            ("height", Number(height * pixelsPerPoint)),
            ("viewBox", $"0 0 {Number(width)} {Number(height)}"));
        xml.WriteAttributeString("xmlns", "xlink", null, XLink);
        xml.WriteAttributeString("font-family", "Inter, Helvetica, Arial, sans-serif");
        xml.WriteElementString("title", Svg, Lettering.Printable(title));
        PixelsPerPoint = pixelsPerPoint;
    }

    public double PixelsPerPoint { get; }

    public void BeginGroup(string name, Bounds? clip = null)
    {
        if (clip is { } box)
        {
            Begin("clipPath", ("id", $"{name}-frame"));
            Element("rect", Box(box));
            xml.WriteEndElement();
        }
        Begin("g", ("id", XmlConvert.EncodeLocalName(name)), ("clip-path", clip is null ? null : $"url(#{name}-frame)"));
    }

    public void EndGroup() => xml.WriteEndElement();

    public void Fill(IEnumerable<Vec2[]> rings, Colour colour, bool byWinding) => FillPath(PathData(rings, "z"), colour, byWinding);

    public void FillEach(IEnumerable<Vec2[]> rings, Colour colour)
    {
        foreach (string path in Paths(rings, "z"))
            FillPath(path, colour);
    }

    public void Stroke(IEnumerable<Vec2[]> lines, Colour colour, double width)
    {
        Begin(
            "g",
            ("fill", "none"),
            ("stroke", colour.Hex),
            ("opacity", Opacity(colour)),
            ("stroke-width", Number(width)),
            ("stroke-linecap", "round"),
            ("stroke-linejoin", "round"));
        foreach (string path in Paths(lines, ""))
            Element("path", ("d", path));
        xml.WriteEndElement();
    }

    public void Picture(Picture picture, Bounds area)
    {
        using var png = new MemoryStream();
        MapFile.WritePng(picture, png);
        Begin("image", [.. Box(area), ("preserveAspectRatio", "none")]);
        xml.WriteAttributeString("href", XLink, $"data:image/png;base64,{Convert.ToBase64String(png.ToArray())}");
        xml.WriteEndElement();
    }

    public void Text(string text, Vec2 baseline, TextStyle style)
    {
        Begin(
            "text",
            ("x", Number(baseline.X)),
            ("y", Number(baseline.Y)),
            ("fill", style.Colour.Hex),
            ("font-size", Number(style.Size)),
            ("font-weight", style.Bold ? "600" : null),
            ("text-anchor", style.Alignment switch { Alignment.Centre => "middle", Alignment.Right => "end", _ => null }));
        xml.WriteString(text);
        xml.WriteEndElement();
    }

    /// <summary>Closes the open elements and flushes.</summary>
    public void Dispose() => xml.Dispose();

    private static string Number(double value) => (Math.Round(value, 2) + 0).ToString(CultureInfo.InvariantCulture);

    private static string? Opacity(Colour colour) => colour.Alpha == 255 ? null : Number(colour.Alpha / 255.0);

    private static (string, string?)[] Box(Bounds box) =>
        [("x", Number(box.West)), ("y", Number(box.South)), ("width", Number(box.Width)), ("height", Number(box.Height))];

    /// <summary>Each point as a step from the last, rounded first so that errors do not add up.</summary>
    private static string PathData(IEnumerable<Vec2[]> lines, string ending)
    {
        var data = new StringBuilder();
        foreach (var line in lines)
        {
            var previous = default(Vec2);
            for (int i = 0; i < line.Length; i++)
            {
                var point = line[i].Snapped(100);
                data.Append(i switch { 0 => 'M', 1 => 'l', _ => ' ' })
                    .Append(Number(point.X - previous.X)).Append(' ').Append(Number(point.Y - previous.Y));
                previous = point;
            }
            data.Append(ending);
        }
        return data.ToString();
    }

    /// <summary>The data of as many paths as the lines need, made a path to a thread.</summary>
    private IEnumerable<string> Paths(IEnumerable<Vec2[]> lines, string ending) => lines.Chunk(LinesPerPath).Chunk(threads)
        .SelectMany(paths => Workers.Map(threads, paths.Length, path => PathData(paths[path], ending)));

    private void FillPath(string data, Colour colour, bool byWinding = false) =>
        Element("path", ("fill", colour.Hex), ("opacity", Opacity(colour)), ("fill-rule", byWinding ? "nonzero" : "evenodd"), ("d", data));

    private void Element(string name, params (string, string?)[] attributes)
    {
        Begin(name, attributes);
        xml.WriteEndElement();
    }

    private void Begin(string name, params (string Name, string? Value)[] attributes)
    {
        xml.WriteStartElement(name, Svg);
        foreach (var (attribute, value) in attributes.Where(attribute => attribute.Value is not null))
            xml.WriteAttributeString(attribute, value);
    }
}
