using System.Xml.Linq;
using Cityloom.Render;
using SkiaSharp;

namespace Cityloom.Tests;

public class MapTests
{
    private static readonly CitySettings Settings = new() { Diameter = 2500, Terrain = "flat", Center = (0, 0) };

    [Fact]
    public void A_png_shows_each_district_in_its_colour_and_the_water_where_it_is()
    {
        var city = Cities.Make(Settings with { Highways = 0, Until = "tessellation" }, new Formula((_, y) => y > 900 ? -1 : 0.01));
        using var picture = Draw(city);
        Assert.Equal((1270, 1000), (picture.Width, picture.Height));
        Assert.Equal(Palette.Water, PixelAt(picture, city, new Vec2(0, 1500)));
        Assert.Equal(Palette.Of(TerrainType.Grass), PixelAt(picture, city, new Vec2(-1500, -1500)));
        Assert.All(city.Sites(), site => Assert.Equal(Colour.Of(site.Use.Colour), PixelAt(picture, city, site.Point)));
    }

    [Fact]
    public void A_png_shows_each_large_building_on_its_paler_lot()
    {
        var city = Cities.Make(Settings, new Formula((_, _) => 1));
        using var picture = Draw(city);
        var large = city.World.All<Building, Outline>().FindAll(building => building.Item2 is { Points.Length: 4, Area: > 1200 });
        Assert.NotEmpty(large);
        Assert.All(large, building => Assert.Equal(
            LotMarks.RoofOf(city.Model[building.Item1.Use]), PixelAt(picture, city, Ring.Centroid(building.Item2.Points))));
    }

    [Fact]
    public void Less_is_drawn_from_farther_away()
    {
        var scene = CityMap.Of(Cities.Make(Settings)).Scene;
        int Shapes(double pointsPerMetre) => scene.Layers.Where(layer => layer.Name is "lots" or "buildings")
            .SelectMany(layer => layer.Marks)
            .Where(mark => mark.ShowsAt(pointsPerMetre)).Sum(mark => (mark as Fill)?.Polygons.Length ?? ((Stroke)mark).Lines.Length);
        Assert.InRange(Shapes(0.03), 100, Shapes(0.2) / 2);
        Assert.InRange(Shapes(0.2), 100, Shapes(2) / 2);
    }

    [Fact]
    public void A_hill_is_lit_from_the_north_west()
    {
        var city = Cities.Make(Settings with { Until = "terrain" }, new Formula((x, y) => 5 + 100 * Formula.Bump(x, y, 700)));
        using var picture = Draw(city);
        Assert.InRange(PixelAt(picture, city, new Vec2(-330, 330)).Green - PixelAt(picture, city, new Vec2(330, -330)).Green, 20, 120);
    }

    [Fact]
    public void The_name_is_drawn_with_no_system_fonts_needed()
    {
        int InkInTitle(string name)
        {
            using var picture = Draw(Cities.Make(Settings with { Name = name, Steps = 1 }));
            return Enumerable.Range(0, 250 * 35).Count(i => picture.GetPixel(1002 + i % 250, 22 + i / 250).Red < 100);
        }
        Assert.Equal(0, InkInTitle(""));
        Assert.InRange(InkInTitle("Zürich"), 400, 4000);
    }

    [Fact]
    public void An_svg_has_named_layers_a_legend_and_a_true_scale_bar()
    {
        var city = Cities.Make(Settings with { Terrain = "river" });
        var groups = Svg(city).Descendants().Where(element => element.Name.LocalName == "g" && element.Attribute("id") is not null)
            .ToDictionary(group => (string)group.Attribute("id"));
        Assert.Equal(
            ["map", "terrain", "contours", "lots", "shading", "water", "streets", "highways", "buildings", "title", "legend", "scale"],
            groups.Keys);
        Assert.All(city.Sites(), site => Assert.Contains(site.Use.Label, groups["legend"].Value));

        var label = groups["scale"].Elements().Single(element => element.Value == "500 m");
        var zero = groups["scale"].Elements().Single(element => element.Value == "0");
        Assert.Equal(
            500 * 960 / city.Terrain.Layout.Bounds.Width, (double)label.Attribute("x") - (double)zero.Attribute("x"), tolerance: 0.02);
    }

    [Theory]
    [InlineData("</text><script>&amp;", "</text><script>&amp;")]
    [InlineData("a\0b\nc\uFFFF", "a b c\uFFFD")]
    public void A_name_stays_text_in_an_svg(string name, string shown)
    {
        var svg = Svg(Cities.Make(Settings with { Name = name, Steps = 1 }));
        Assert.Equal(shown, svg.Descendants().First(element => element.Name.LocalName == "text").Value);
        Assert.DoesNotContain(svg.Descendants(), element => element.Name.LocalName == "script");
    }

    [Fact]
    public void A_long_name_is_cut_to_fit() =>
        Assert.EndsWith("W…", Lettering.Fit(new string('W', 5000), new TextStyle(32, Palette.Ink), 240).Text);

    private static XDocument Svg(CityLayout city) =>
        XDocument.Load(new MemoryStream(city.Bytes((c, stream) => MapFile.WriteSvg(c, stream))));

    private static SKBitmap Draw(CityLayout city) => SKBitmap.Decode(city.Bytes((c, stream) => MapFile.WritePng(c, stream, height: 1000)));

    private static Colour PixelAt(SKBitmap picture, CityLayout city, Vec2 point)
    {
        double scale = 960 / city.Terrain.Layout.Bounds.Width;
        var pixel = picture.GetPixel((int)(500 + point.X * scale), (int)(500 - point.Y * scale));
        return new Colour(pixel.Red, pixel.Green, pixel.Blue);
    }
}
