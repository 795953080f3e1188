namespace Cityloom.Formats;

/// <summary>Reads the kinds of ground from a picture that is painted in their colours.</summary>
internal static class SketchColours
{
    /// <summary>Land starts so many metres above the water. Hills and mountains are raised from there.</summary>
    private const float Plain = 3;

    /// <summary>The ten types, and last a river's colour, which is water too.</summary>
    private static readonly (TerrainType Type, int Colour)[] Colours =
        [.. Enum.GetValues<TerrainType>().Select(type => (type, TerrainSketch.ColourOf(type))),
            (TerrainType.Ocean, TerrainSketch.ColourOf(null))];

    public static bool IsNearOne(Pixel pixel, bool isLossy) => Nearest(pixel).Distance <= (isLossy ? 14 : 8);

    public static float HeightOf(Pixel pixel) => Nearest(pixel).Type == TerrainType.Ocean ? -Plain : Plain;

    /// <summary>Each cell takes the commonest type around it. A brush's soft edge, between two colours, hardly counts.</summary>
    public static TerrainType?[] Sample(Bitmap picture, RasterHeightMap map, GridLayout grid)
    {
        const int Reach = 2;
        double step = Math.Max(1, grid.CellSize / map.Resolution / (2 * Reach + 1));
        var (types, votes) = (new TerrainType?[grid.Count], new double[Colours.Length]);
        for (int cell = 0; cell < types.Length; cell++)
        {
            Array.Clear(votes);
            var middle = map.ToPixel(grid.CentreOf(cell));
            for (int down = -Reach; down <= Reach; down++)
            {
                for (int across = -Reach; across <= Reach; across++)
                {
                    var (type, distance) = Nearest(picture.At(
                        Math.Clamp((int)(middle.X + across * step), 0, picture.Width - 1),
                        Math.Clamp((int)(middle.Y + down * step), 0, picture.Height - 1)));
                    votes[(int)type] += type == TerrainType.Ocean ? 0 : 1 / ((4 + distance) * (1 + across * across + down * down));
                }
            }
            types[cell] = votes.Max() is > 0 and var most ? (TerrainType)Array.IndexOf(votes, most) : null;
        }
        return types;
    }

    private static (TerrainType Type, double Distance) Nearest(Pixel pixel)
    {
        var (nearest, least) = (default(TerrainType), int.MaxValue);
        foreach (var (type, colour) in Colours)
        {
            int red = pixel.Red / Pixel.Step - (colour >> 16), green = pixel.Green / Pixel.Step - (byte)(colour >> 8);
            int blue = pixel.Blue / Pixel.Step - (byte)colour, squared = red * red + green * green + blue * blue;
            if (squared < least)
                (nearest, least) = (type, squared);
        }
        return (nearest, Math.Sqrt(least));
    }
}
