using Hjg.Pngcs;

namespace Cityloom.Tests;

public class MaskTests
{
    private const int Size = 250;

    /// <summary>Five metres to a pixel.</summary>
    private static readonly CityLayout Town =
        Cities.Make(new CitySettings { Diameter = 1000, Center = (0, 0) }, new Formula((x, y) => (x + 400) / 50 + y / 200));

    [Fact]
    public void Each_pixel_has_the_value_at_its_middle_in_every_mask()
    {
        var (use, roads, height, ground) = (Read(Mask.Use), Read(Mask.Roads), Read(Mask.Height), Read(Mask.Terrain));
        var (lots, buildings) = (Town.World.All<Lot, Outline>(), Town.World.All<Building, Outline>());
        var lines = Town.World.All<Road, Centreline>().ConvertAll(road => (Road: road.Item1, Line: Nts.Line(road.Item2.Points)));
        var water = Town.World.All<WaterBody, Shape>();
        for (int pixel = 0; pixel < Size * Size; pixel += 13)
        {
            var at = new Vec2(5 * (pixel % Size) + 2.5 - 625, 625 - 5 * (pixel / Size) - 2.5);
            int Of<T>(List<(T, Outline)> found, Func<T, int> value) =>
                found.Where(one => Ring.Contains(one.Item2.Points, at)).Sum(one => value(one.Item1));
            Assert.Equal(water.Exists(body => body.Item2.Contains(at)) ? 1 : Of(lots, lot => 2 + lot.Use.Index), use[pixel]);
            Assert.Equal(Of(buildings, building => (int)Math.Round(10 * building.Height)), height[pixel]);
            Assert.Equal(
                lines.Where(road => road.Line.IsWithinDistance(Nts.Point(at), road.Road.Width / 2))
                    .Min(road => (int?)road.Road.Class + 1) ?? 0,
                roads[pixel]);
            if (at.X > -100)
                Assert.Equal(30_000 + at.X / 5 + at.Y / 20, ground[pixel], tolerance: 0.6);
        }
        Assert.All([use, roads, height], mask => Assert.InRange(mask.Distinct().Count(), 5, 1000));
    }

    [Fact]
    public void In_a_coarse_mask_every_street_still_shows()
    {
        int[] roads = Read(Mask.Roads, size: 50);
        var junctions = Town.World.All<Junction, Position>().Select(junction => junction.Item2.Point).Where(point => point.Length < 500);
        int Near(Vec2 point, int east, int south) =>
            roads[((int)((612.5 - point.Y) / 25) + south) * 50 + (int)((point.X + 612.5) / 25) + east];
        Assert.InRange(
            junctions.Share(point => Near(point, 0, 0) + Near(point, 1, 0) + Near(point, 0, 1) + Near(point, 1, 1) > 0), 0.97, 1);
    }

    private static int[] Read(Mask mask, int size = Size)
    {
        var png = new PngReader(new MemoryStream(Town.Bytes((city, stream) => MaskFile.Write(city, stream, mask, size))));
        Assert.Equal((size, size, mask >= Mask.Height ? 16 : 8), (png.ImgInfo.Cols, png.ImgInfo.Rows, png.ImgInfo.BitDepth));
        return [.. Enumerable.Range(0, size).SelectMany(row => png.ReadRowInt(row).Scanline.ToArray())];
    }
}
