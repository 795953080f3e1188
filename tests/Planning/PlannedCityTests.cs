namespace Cityloom.Tests;

public sealed class PlannedCityTests
{
    private static readonly string[] Shares =
    [
        "residential=60,industrial=10,office=10,commercial=15,green=5",
        "residential=80,commercial=10,green=10",
        "residential=30,industrial=35,office=5,commercial=10,green=20",
        "residential=45,industrial=2,office=25,commercial=23,green=5",
    ];

    public static MatrixTheoryData<string, string, string> Patterns =>
        new(["ring", "checker"], ["radial", "checker"], ["flat", "river", "rough"]);

    [Theory]
    [MemberData(nameof(Patterns))]
    public void Every_pair_of_patterns_gives_a_sound_city_of_the_stated_people_and_shares(string highways, string arterials, string terrain)
    {
        int seed = highways.Length + 3 * arterials.Length + 7 * terrain.Length;
        var settings = (Plans.Settings(seed, 2600, terrain == "rough" ? "flat" : terrain) with { Model = Cities.Models[seed % 2] })
            .With("highway-pattern", highways).With("arterials", arterials).With("population", "9001");

        var city = Cities.Make(settings, terrain == "rough" ? Formula.Rough(seed) : null);

        Assert.Empty(Soundness.Faults(city).Concat(Plans.Faults(city)));
    }

    [Fact]
    public void Shares_people_and_table_2_hold_on_every_terrain()
    {
        foreach (var (seed, terrain) in CitySettings.BuiltInTerrains.Index())
        {
            var settings =
                Plans.Settings(seed, 2000 + 500 * (seed % 4), terrain) with { Model = Cities.Models[seed / 4], Highways = seed % 2 * 6 };
            Assert.Empty(Plans.Faults(Cities.Make(settings.With("shares", Shares[seed % 4]))));
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    [InlineData(1.2)]
    [InlineData(-0.4)]
    public void The_draft_recovers_its_gradient_and_holds_the_population(double gradient)
    {
        var plan = new PlanSettings { DensityGradient = gradient, Population = 80_000 };
        var city = Cities.Make(Plans.Settings(diameter: 6000, terrain: "river") with { Plan = plan, Until = "population" });

        Assert.Equal(gradient, UrbanForm.GradientOf(city.Ground.Value, Draft(city)).Value, 0.02);
        Assert.Equal(80_000, Draft(city).Sum(cell => cell.People), 1.0);
    }

    [Fact]
    public void A_steeper_draft_gives_a_more_compact_city()
    {
        double Built(double gradient) =>
            UrbanForm.Of(Cities.Make(Plans.Settings(diameter: 5000) with { Plan = new() { DensityGradient = gradient } }))
                .DensityGradient.Value;

        Assert.True(Built(1) > Built(0.1) + 0.4);
    }

    [Fact]
    public void Newlings_draft_has_a_crater_at_the_centre_and_a_crest_where_it_is_asked()
    {
        var plan = new PlanSettings { Density = "newling", DensityCrest = 1000 };
        var draft = Draft(Cities.Make(Plans.Settings(diameter: 6000) with { Plan = plan, Until = "population" }));

        Assert.InRange(draft.MaxBy(cell => cell.People).Place.Length, 950, 1050);

        // With 0.5 a kilometre over the 2 km from crest to edge, the logarithm falls by a quarter in the kilometre to the centre.
        Assert.Equal(Math.Exp(-0.25), draft.MinBy(cell => cell.Place.Length).People / draft.Max(cell => cell.People), 0.02);
    }

    [Fact]
    public void People_live_where_the_users_raster_has_them_and_the_city_ends_where_it_has_none()
    {
        using var scratch = new Scratch();
        TerrainFiles.WritePng(scratch["people.png"], 60, (column, row) => row < 15 ? 0 : column < 30 ? 60 : 240, bits: 8);

        var city = Cities.Make(Plans.Settings(diameter: 4000).With("density", scratch["people.png"]).With("population", "40000"));
        var lots = city.Lots();

        Assert.Empty(Plans.Faults(city));
        Assert.InRange(lots.Max(lot => lot.Centre.Y), 850, 1050);
        Assert.InRange(
            city.World.All<Lot, Outline>().Where(lot => lot.Item2.Centre.X > 0).Sum(lot => lot.Item1.Population), 27_000, 36_000);
    }

    [Theory]
    [InlineData("ring", 4)]
    [InlineData("ring", 7)]
    [InlineData("checker", 4)]
    [InlineData("checker", 8)]
    public void Highways_are_a_ring_of_their_pattern_with_a_radial_from_each_entrance(string pattern, int entrances)
    {
        var settings = Plans.Settings(diameter: 5000) with { Highways = entrances, CoreDiameter = 2000, Until = "highways" };
        var city = Cities.Make(settings.With("highway-pattern", pattern));
        var ends = city.Highways().SelectMany(line => new[] { line[0], line[^1] }).CountBy(end => end).ToList();
        var ring = city.Highways().Where(line => line[0].Length < 1500 && line[^1].Length < 1500).SelectMany(line => line).ToList();

        Assert.Equal((entrances, entrances), (ends.Count(end => end.Value == 3), ends.Count(end => end.Value == 1)));
        Assert.All(ends.Where(end => end.Value == 1), end => Assert.False(city.Ground.Value.Contains(end.Key)));
        Assert.Equal(1000, ring.Min(point => point.Length), 2.0);
        Assert.InRange(ring.Max(point => point.Length), pattern == "ring" ? 998 : 1250, pattern == "ring" ? 1002 : 1415);
    }

    [Fact]
    public void A_large_city_gets_outer_rings_and_one_with_no_entrances_no_highway()
    {
        var settings = Plans.Settings(diameter: 12_000).With("ring-spacing", "1500") with { CoreDiameter = 2000, Until = "highways" };
        var radii = Cities.Make(settings).Highways().Where(line => Math.Abs(line[0].Length - line[^1].Length) < 1)
            .Select(line => Math.Round(line[0].Length));

        Assert.Equal([1000, 2500, 4000], radii.Distinct().Order().Take(3));
        Assert.Empty(Cities.Make(settings with { Highways = 0 }).Highways());
    }

    [Theory]
    [InlineData("checker", 700)]
    [InlineData("checker", 1100)]
    [InlineData("radial", 800)]
    public void Arterials_keep_their_pattern_and_spacing_and_stop_at_the_edge(string pattern, int spacing)
    {
        var plan = new PlanSettings { Arterials = pattern, ArterialSpacing = spacing, Radials = 8 };
        var city = Cities.Make(Plans.Settings(diameter: 5000) with { Plan = plan, Highways = 0, Until = "arterials" });
        var points = Points(city, RoadClass.Arterial);
        bool IsOnLine(double metres) => Math.Abs(Math.IEEERemainder(metres, spacing)) < 2;
        bool IsOnRadial(Vec2 point) => point.Length * Math.Abs(Math.IEEERemainder(point.Angle, Math.PI / 8)) < 2;

        Assert.True(points.Share(
            point => pattern == "checker" ? IsOnLine(point.X) || IsOnLine(point.Y) : IsOnLine(point.Length) || IsOnRadial(point)) > 0.98);
        Assert.Contains(points, point =>
            point.DistanceTo(Vec2.FromAngle(pattern == "checker" ? 0 : 0.2) * spacing + new Vec2(0, pattern == "checker" ? 300 : 0)) < 15);
        Assert.All(points, point => Assert.True(point.Length < city.World.First<Limits>().Value.ReachToward(point) + 40));
    }

    [Fact]
    public void Distributors_lie_closer_in_a_district_of_commerce_than_in_one_of_industry()
    {
        int Neighbourhoods(string shares)
        {
            var settings = Plans.Settings(diameter: 6000).With("arterials", "checker").With("pins", $"0 {shares}");
            return Cities.Make(settings with { Highways = 0, Until = "distributors" }).World.All<PlannedNeighbourhood>()
                .Count(one => one.District == 0);
        }

        // A square of 1,000 m, divided every 250 m or every 520 m.
        Assert.Equal((16, 4), (Neighbourhoods("commercial=95,green=5"), Neighbourhoods("industrial=90,commercial=5,green=5")));
    }

    [Theory]
    [InlineData("flat", 1)]
    [InlineData("river", 2)]
    [InlineData("hills", 3)]
    public void A_pin_changes_its_district_and_keeps_the_highways_the_arterials_and_the_totals(string terrain, int seed)
    {
        var settings = Plans.Settings(seed, 4500, terrain).With("population", "60000");
        var wanted = new LandShares(Residential: 10, Industrial: 0, Office: 45, Commercial: 40, Green: 5);

        var (before, after) = (Cities.Make(settings), Cities.Make(settings.With("pins", $"1 {wanted}")));

        Assert.Empty(Plans.Faults(after));
        Assert.True(Plans.LargestMiss(after.LotShares(1), wanted) < 1 && Plans.LargestMiss(before.LotShares(1), wanted) > 20);
        Assert.Equal([1], after.World.All<District, Allocation>().Where(one => one.Item2.IsPinned).Select(one => one.Item1.Turn));
        foreach (var rank in new[] { RoadClass.Highway, RoadClass.Arterial })
        {
            foreach (var (one, other) in new[] { (before, after), (after, before) })
            {
                var editor = new CityEditor(other);
                Assert.All(Points(one, rank), point => Assert.NotNull(editor.NearestRoad(point, 1.5, found => found == rank)));
            }
        }
    }

    [Fact]
    public void A_planned_city_is_saved_whole_and_can_be_grown_on()
    {
        var city =
            Cities.Make(Plans.Settings(diameter: 2000, terrain: "river").With("pins", "0 residential=60,office=20,commercial=15,green=5"));
        var reopened = city.Reopened();

        Assert.Equal(city.Bytes(), reopened.Bytes());
        Assert.Equal(city.Settings, reopened.Settings);
        Assert.Empty(Soundness.Faults(reopened.Grow("agents", 5)));
    }

    private static List<Vec2> Points(CityLayout city, RoadClass rank) =>
        [.. city.World.All<Road,
            Centreline>().Where(road => road.Item1.Class == rank).SelectMany(road => Polyline.Resample(road.Item2.Points, 20))];

    private static List<(Vec2 Place, double People)> Draft(CityLayout city)
    {
        var (grid, perHectare, _) = city.World.First<DraftDensity>().Value;
        return [.. perHectare.Select((people, cell) => (grid.CentreOf(cell), people * grid.CellSize * grid.CellSize / 1e4))];
    }
}
