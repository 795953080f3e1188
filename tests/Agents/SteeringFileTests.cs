namespace Cityloom.Tests;

public sealed class SteeringFileTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Areas_with_holes_lines_and_points_are_placed_by_the_citys_origin()
    {
        // At 60 degrees north, 0.001 degrees is 55.8 m east and 111.4 m north.
        var marks = Read("""
            { "type": "FeatureCollection", "features": [
              { "type": "Feature", "properties": { "fid": 1, "Brush": "Reserve", "width": null, "rotation": null },
                "geometry": { "type": "Polygon", "coordinates": [
                  [[10, 60], [10.01, 60], [10.01, 60.005], [10, 60.005], [10, 60]],
                  [[10.002, 60.001], [10.008, 60.001], [10.008, 60.004], [10.002, 60.004], [10.002, 60.001]]] } },
              { "type": "Feature", "properties": { "brush": "grid", "width": "0.1km", "year": 4, "spacing_x": 120 },
                "geometry": { "type": "MultiPoint", "coordinates": [[10, 60, 5], [9.999, 60]] } } ] }
            """).Select(mark => mark.InMetres(new GeoPoint(10, 60))).ToList();

        var grid = GridLayout.Within(Bounds.Around(default, 1000), 2);
        Assert.Equal(558 * 557 * (1 - 0.36), 4.0 * marks[0].Cells(grid).Count(), tolerance: 2500);
        Assert.Equal(Math.PI * 50 * 50, 4.0 * marks[2].Cells(grid).Count(), tolerance: 100);
        Assert.Equal(
            ("reserve", "grid", 4, 120, -56),
            (marks[0].Brush, marks[2].Brush, marks[2].Year, marks[2]["spacing-x"], Math.Round(marks[2].Points[0].X)));
    }

    [Fact]
    public void A_file_steers_as_the_same_strokes_do_and_is_not_needed_again()
    {
        scratch.Write("plan.GeoJSON", """
            { "properties": { "brush": "reserve", "width": 400 }, "geometry": { "type": "Point", "coordinates": [8, 47] } }
            """);
        scratch.Cityloom("generate --method agents --diameter 1km --origin 8,47 --steering ~/plan.GeoJSON -o ~/a.city");
        File.Delete(scratch["plan.GeoJSON"]);

        var city = CityFile.Load(scratch["a.city"]);
        Assert.Equal(city.Lots(), Cities.Make(city.Settings).Lots());
        Assert.Equal(city.Lots(), Cities.Make(city.Settings.With("steering", "reserve 400 0,0")).Lots());
        Assert.InRange(city.Lots().Min(lot => lot.Centre.Length), 190, 260);
    }

    [Theory]
    [InlineData("""{ "brush": "honey" , "width": 9 }""", "Point", "[0, 0]", "feature 1: 'honey' is not known")]
    [InlineData("""{ "brush": "erase" }""", "Point", "[0, 0]", "feature 1: a point or a line needs the property \"width\"")]
    [InlineData("""{ "width": 9 }""", "Point", "[0, 0]", "feature 1: brush should be a text")]
    [InlineData("""{ "brush": "erase", "width": 9 }""", "Point", "[500000, 5200000]", "Save the file in WGS 84")]
    [InlineData("""{ "brush": "erase", "width": 9 }""", "LineString", "[0, 0]", "do not fit its type")]
    [InlineData("""{ "brush": "erase" }""", "Polygon", "[[[0, 0], [1, 1]]]", "needs a point and a width, or three corners")]
    [InlineData("""{ "brush": "grid", "width": 9, "rotaton": 3 }""", "Point", "[0, 0]", "Did you mean 'rotation'?")]
    [InlineData("""{ "brush": "grid", "width": 9, "spacing-x": 3 }""", "Point", "[0, 0]", "spacing-x 3 is outside 48 to 1000")]
    [InlineData("""{ "brush": "erase", "width": 9, "strength": 3 }""", "Point", "[0, 0]", "erase takes no figure")]
    [InlineData("""{ "brush": "erase", "width": 9 }""", "Point", "[11, 48]", "mark 1, erase, lies off the map")]
    public void A_bad_mark_is_refused_with_its_place_and_cause(string properties, string type, string coordinates, string cause)
    {
        string geometry = $$"""{ "type": "{{type}}", "coordinates": {{coordinates}} }""";
        scratch.Write("a.geojson", $$"""{ "properties": {{properties}}, "geometry": {{geometry}} }""");
        var outcome = scratch.Cityloom("generate --method agents --diameter 500 --steering ~/a.geojson -o ~/a.city");
        Assert.Equal(2, outcome.Status);
        Assert.Contains(cause, outcome.Error);
    }

    [Theory]
    [InlineData("""{ "brush": "erase", "width": 9 }""", "MultiPolygon", "[]", "feature 1: it has no geometry", 1)]
    [InlineData("""{ "brush": "erase" }""", "Point", "[0, 0]", "needs the property \"width\", in metres. It is left out", 1)]
    [InlineData("""{ "width": 9 }""", "Point", "[0, 0]", "brush should be a text", 1)]
    [InlineData("""{ "brush": "honey", "width": 9 }""", "Point", "[0, 0]", "'honey' is not known", 1)]
    [InlineData("""{ "brush": "grid", "width": 9, "spacing-x": 3 }""", "Point", "[0, 0]", "outside 48 to 1000", 1)]
    [InlineData("""{ "brush": "erase" }""", "Polygon", "[[[0, 0], [1, 1]]]", "three corners", 1)]
    [InlineData("""{ "brush": "erase", "width": "30 ft", "owner": "the city" }""", "Point", "[0, 0]", "'owner' is no figure", 2)]
    [InlineData("""{ "brush": "erase", "width": 9 }""", "Point", "[11, 48]", "lies off the map", 2)]
    public void One_odd_mark_among_others_is_left_out_or_mended_with_a_note(
        string properties, string type, string coordinates, string note, int kept)
    {
        scratch.Write("a.geojson", $$"""
            { "features": [{ "properties": {{properties}}, "geometry": { "type": "{{type}}", "coordinates": {{coordinates}} } },
              { "properties": { "brush": "reserve", "width": 100 }, "geometry": { "type": "Point", "coordinates": [0.001, 0] } }] }
            """);
        const string Generate = "generate --method agents --diameter 500 --terrain flat --steps 4";

        Assert.Contains(note, scratch.Cityloom($"{Generate} --steering ~/a.geojson -o ~/a.city").Error);
        Assert.Equal(kept, CityFile.Load(scratch["a.city"]).Settings.Steering.Count);
        scratch.Cityloom($"{Generate} -o ~/plain.city");
        Assert.Contains(note, scratch.Cityloom("grow ~/plain.city --with agents --steps 2 --steering ~/a.geojson -o ~/b.city").Error);
    }

    [Fact]
    public void Steering_that_nothing_would_heed_is_refused() =>
        Assert.Contains("nothing here heeds it", scratch.Cityloom("generate -o ~/a.png --steering", "erase 90 0,0").Error);

    private ValueList<SteeringMark> Read(string json) => new CitySettings().With("steering", scratch.Write("a.geojson", json)).Steering;
}
