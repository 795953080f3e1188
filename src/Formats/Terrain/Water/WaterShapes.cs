using static System.FormattableString;

namespace Cityloom.Formats;

/// <summary>The polygons and lines of a file of water, in degrees.</summary>
/// <param name="Parts">Each with its width in metres, if it is a line.</param>
/// <param name="Notes">What was odd about them.</param>
internal sealed record WaterShapes(List<(GeoPart Part, double Width)> Parts, string[] Notes)
{
    private const double UsualWidth = 30;
    private const double WidestLine = 10_000;

    /// <summary>In metres, by OpenStreetMap's kinds of waterway.</summary>
    private static readonly Dictionary<string, double> SmallKinds = new() { ["ditch"] = 1, ["drain"] = 2, ["stream"] = 3 };

    /// <param name="file">The features.</param>
    /// <param name="path">To name in notes.</param>
    /// <param name="projection">That of their coordinates; null for degrees.</param>
    /// <param name="odd">Takes what is odd about them.</param>
    public static WaterShapes Read(GeoJsonInput file, string path, Projection? projection, OddFeatures odd)
    {
        int withoutWidth = 0;
        double WidthOf(GeoFeature feature)
        {
            string kind = (feature.Properties["waterway"] ?? feature.Properties["fclass"])?.ToString() ?? "";
            double usual = SmallKinds.GetValueOrDefault(kind, UsualWidth);

            // A table leaves the width empty, or zero, where a feature has none.
            string text = feature.Properties["width"]?.ToString().Trim() ?? "";
            double? width = WidthText.Metres(text);
            if (width is > 0 and <= WidestLine)
                return width.Value;
            if (text == "" || width == 0)
                withoutWidth++;
            else
                odd.Mend(Invariant($"{feature.Where}: '{Names.Shortened(text)}' is no width of up to 10 km. {usual} m stands in for it"));
            return usual;
        }

        var parts = file.Read(
            feature =>
            {
                var shapes = Array.FindAll(feature.Parts, part => part.Lines[0].Length >= (part.IsArea ? 3 : 2));
                if (shapes.Length == 0)
                    throw new InputException($"{feature.Where}: it is a point, and water is a polygon or a line.");
                double width = Array.TrueForAll(shapes, part => part.IsArea) ? 0 : WidthOf(feature);
                return shapes.Select(part => (projection is null ? part : InDegrees(part, projection, feature.Where), width));
            },
            odd);
        string[] guessed = [$"{path}: a line with no property \"width\" is taken as a river of 30 m, unless tagged as a stream or ditch."];
        return new WaterShapes(parts, [.. odd.Notes, .. withoutWidth > 0 ? guessed : []]);
    }

    private static GeoPart InDegrees(GeoPart part, Projection projection, string where)
    {
        Vec2 Checked(GeoPoint place) => double.IsFinite(place.Latitude)
            ? new Vec2(place.Longitude, place.Latitude)
            : throw new InputException($"{where}: its coordinates lie outside the file's coordinate system.");
        return part with { Lines = Array.ConvertAll(part.Lines, line => Array.ConvertAll(projection.Unproject(line), Checked)) };
    }
}
