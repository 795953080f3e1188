namespace Cityloom.Tests;

public class LotCutterTests
{
    private const int South = 0;
    private const int East = 1;
    private const int North = 2;
    private const float StreetWidth = 7;
    private const double Depth = 25;

    /// <summary>Lots are drawn in by a few millimetres, so that they do not touch.</summary>
    private const double Tolerance = 0.01;

    private static readonly CityLayout Ground = Cities.Make(new CitySettings { Terrain = "flat", Diameter = 1500, Until = "terrain" });

    [Fact]
    public void A_lot_with_room_is_a_rectangle_that_starts_with_its_front()
    {
        var block = new TestBlock(Rectangle(100, 60), [South]);

        Assert.Equal([(0, 100)], block.TurnTo(South));
        AssertCorners([new(20, 0), new(40, 0), new(40, 25), new(20, 25)], block.Cut(20, 40));
    }

    [Fact]
    public void Two_rows_stretch_to_meet_back_to_back()
    {
        var block = new TestBlock(Rectangle(100, 60), [South, North]);

        block.TurnTo(South);
        AssertCorners([new(20, 0), new(40, 0), new(40, 30), new(20, 30)], block.Cut(20, 40));
        Assert.Equal([(0, 100)], block.TurnTo(North));
        AssertCorners([new(40, 60), new(20, 60), new(20, 30), new(40, 30)], block.Cut(60, 80));
    }

    [Theory]
    [InlineData(40, true, 20)]
    [InlineData(40, false, 25)]
    [InlineData(64, true, 32)]
    [InlineData(66, true, 25)]
    public void A_lot_that_shares_takes_half_the_block_unless_that_is_over_1_3_times_its_depth(double across, bool shares, double depth)
    {
        var block = new TestBlock(Rectangle(100, across), [South, North]);

        block.TurnTo(South);
        AssertCorners([new(20, 0), new(40, 0), new(40, depth), new(20, depth)], block.Cut(20, 40, shares: shares));
    }

    [Fact]
    public void In_a_narrow_block_a_lot_runs_through_and_takes_the_frontage_behind()
    {
        var block = new TestBlock(Rectangle(100, 24), [South, North]);

        block.TurnTo(South);
        AssertCorners([new(20, 0), new(40, 0), new(40, 24), new(20, 24)], block.Cut(20, 40));
        Assert.Equal([(0, 60), (80, 100)], block.TurnTo(North));
    }

    [Fact]
    public void A_corner_lot_takes_the_start_of_the_side_street()
    {
        var block = new TestBlock(Rectangle(100, 60), [South, East]);

        block.TurnTo(South);
        AssertCorners([new(80, 0), new(100, 0), new(100, 25), new(80, 25)], block.Cut(80, 100));
        Assert.Equal([(25, 60)], block.TurnTo(East));
        AssertCorners([new(100, 25), new(100, 45), new(75, 45), new(75, 25)], block.Cut(25, 45));
    }

    [Fact]
    public void A_lot_follows_a_side_that_slants_into_it()
    {
        var block = new TestBlock([new(0, 0), new(100, 0), new(76, 60), new(0, 60)], [South]);

        block.TurnTo(South);
        AssertCorners([new(80, 0), new(100, 0), new(90, 25), new(80, 25)], block.Cut(80, 100));
    }

    [Fact]
    public void A_corner_lot_widens_to_a_street_that_slants_away()
    {
        var block = new TestBlock([new(0, 0), new(100, 0), new(124, 60), new(0, 60)], [South, East]);

        block.TurnTo(South);
        AssertCorners([new(80, 0), new(100, 0), new(110, 25), new(80, 25)], block.Cut(80, 100));
    }

    [Fact]
    public void A_standing_lot_keeps_its_frontage_and_a_new_one_stops_at_its_side()
    {
        var block = new TestBlock(Rectangle(100, 60), [South], new Bounds(30, 0, 50, 30).Corners());

        Assert.Equal([(0, 30), (50, 100)], block.TurnTo(South));
        AssertCorners([new(15, 0), new(30, 0), new(30, 25), new(15, 25)], block.Cut(15, 35));
    }

    [Fact]
    public void A_lot_stops_before_a_standing_lot_behind_it()
    {
        var block = new TestBlock(Rectangle(100, 60), [South], new Bounds(10, 15, 60, 40).Corners());

        Assert.Equal([(0, 100)], block.TurnTo(South));
        AssertCorners([new(20, 0), new(40, 0), new(40, 15), new(20, 15)], block.Cut(20, 40));
    }

    [Theory]
    [InlineData(8, 20, 0)]
    [InlineData(60, 2, 0)]
    [InlineData(60, 20, 501)]
    public void A_lot_too_shallow_narrow_or_small_is_refused_and_takes_no_frontage(double across, double width, double leastArea)
    {
        var block = new TestBlock(Rectangle(100, across), [South]);

        block.TurnTo(South);
        Assert.Null(block.Cut(20, 20 + width, leastArea: leastArea));
        Assert.Equal([(0, 100)], block.TurnTo(South));
    }

    [Fact]
    public void Lots_of_any_block_are_convex_inside_it_and_apart()
    {
        int count = 0;
        for (int seed = 0; seed < 100; seed++)
        {
            var random = new SeededRandom(seed, "blocks");
            var shell = Star(random);
            var block = new TestBlock(shell, [.. Enumerable.Range(0, shell.Length).Where(_ => random.Chance(0.8))]);
            var ground = Nts.Area(shell).Buffer(1e-6);
            var lots = block.Fill(random).ConvertAll(lot => Nts.Area(lot));
            foreach (var (i, lot) in lots.Index())
            {
                Assert.True(lot.IsValid && lot.ConvexHull().Area - lot.Area < 1e-6, $"Seed {seed}: {lot} is not convex.");
                Assert.True(ground.Covers(lot), $"Seed {seed}: {lot} leaves its block.");
                Assert.False(lots.Take(i).Any(lot.Intersects), $"Seed {seed}: {lot} meets another lot.");
            }

            count += lots.Count;
        }

        Assert.True(count > 1000, $"Only {count} lots were cut.");
    }

    private static Vec2[] Rectangle(double width, double across) => [new(0, 0), new(width, 0), new(width, across), new(0, across)];

    /// <summary>A block with 4 to 12 corners around the origin, of which some may point inward.</summary>
    private static Vec2[] Star(SeededRandom random)
    {
        int corners = 4 + random.Below(9);
        double first = random.NextAngle();
        return [.. Enumerable.Range(0, corners)
            .Select(i => Vec2.FromAngle(first + Math.Tau * (i + random.Between(-0.3, 0.3)) / corners) * random.Between(30, 120))];
    }

    private static void AssertCorners(Vec2[] expected, Vec2[] lot)
    {
        Assert.NotNull(lot);
        Assert.Equal(expected, lot, (one, other) => one.DistanceTo(other) < Tolerance);
    }

    /// <summary>A block with local streets along some of its sides. Side n starts at corner n.</summary>
    private sealed class TestBlock
    {
        private readonly Vec2[] shell;
        private readonly BlockSides sides;
        private readonly LotCutter cutter;

        public TestBlock(Vec2[] shell, int[] streets, params Vec2[][] standing)
        {
            this.shell = shell;
            var roads = new RoadIndex(Ground, []);
            foreach (int side in streets)
            {
                var from = shell[side];
                var to = shell[(side + 1) % shell.Length];
                var outward = -(to - from).Unit.Left * (StreetWidth / 2 + Ground.Model.Roads.Pavement);
                roads.Add(default, RoadClass.Local, StreetWidth, [from + outward, to + outward]);
            }

            sides = new BlockSides(roads);
            sides.Load(new Polygon(shell, []));
            cutter = new LotCutter(sides);
            cutter.StartBlock(standing);
        }

        /// <returns>The free stretches of that side, to the nearest decimetre.</returns>
        public (double Low, double High)[] TurnTo(int side)
        {
            var frontage = sides.Frontages.ToArray().Single(one => one.Frame.Origin.DistanceTo(shell[side]) < Tolerance);
            var free = cutter.StartFrontage(frontage, Depth).ToArray();
            return Array.ConvertAll(free, stretch => (Math.Round(stretch.Low, 1), Math.Round(stretch.High, 1)));
        }

        public Vec2[] Cut(double from, double to, double leastArea = 0, bool shares = true) =>
            cutter.Cut(new Interval(from, to), Depth, leastArea, shares);

        /// <summary>Cuts lots of random sizes along every frontage.</summary>
        public List<Vec2[]> Fill(SeededRandom random)
        {
            var lots = new List<Vec2[]>();
            foreach (var frontage in sides.Frontages)
            {
                foreach (var stretch in cutter.StartFrontage(frontage, Depth))
                {
                    double count = Math.Ceiling(stretch.Length / random.Between(6, 30));
                    for (int i = 0; i < count; i++)
                    {
                        var front = new Interval(stretch.At(i / count), stretch.At((i + 1) / count));
                        if (cutter.Cut(front, random.Between(12, 50), leastArea: 20, shares: random.Chance(0.8)) is { } lot)
                            lots.Add(lot);
                    }
                }
            }

            return lots;
        }
    }
}
