namespace Cityloom.Tests;

public class FieldTests
{
    private static readonly GridLayout Grid = new(new Vec2(-200, -150), 10, 41, 29);
    private static readonly int[] Cells = [.. Enumerable.Range(0, Grid.Count)];

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    [InlineData(50)]
    public void Blur_is_the_mean_over_a_square(int reach)
    {
        var random = new SeededRandom(1, "values");
        float[] values = [.. Cells.Select(_ => (float)random.NextDouble())], blurred = Blur.Box(Grid, values, reach);
        var offsets = Enumerable.Range(-reach, 2 * reach + 1).ToList();
        Assert.All(Cells.Where(cell => cell % 7 == 0), cell => Assert.Equal(
            offsets.SelectMany(x => offsets.Select(y => values[Grid.CellAt(Grid.CentreOf(cell) + new Vec2(x, y) * 10)]))
                .Average(), blurred[cell], tolerance: 1e-4));
    }

    [Fact]
    public void Signed_distance_recovers_a_circle_from_a_field_that_is_no_distance()
    {
        float[] distances = SignedDistance.Of(Grid, [.. Cells.Select(cell => (float)(Grid.CentreOf(cell).LengthSquared - 93 * 93))]);
        Assert.All(Cells, cell => Assert.Equal(Grid.CentreOf(cell).Length - 93, distances[cell], tolerance: 2.0));
    }

    [Fact]
    public void Patches_match_a_flood_fill()
    {
        for (int seed = 0; seed < 20; seed++)
        {
            var random = new SeededRandom(seed, "marks");
            bool[] marked = [.. Cells.Select(_ => random.NextDouble() < 0.58)];
            var patches = Patches.Of(Grid, marked);
            Assert.Equal(marked.Count(mark => mark), patches.Sum(patch => patch.CellCount()));
            foreach (var patch in patches)
            {
                var flooded = new HashSet<int> { patch[0].FirstCell };
                for (var open = new Stack<int>(flooded); open.TryPop(out int cell);)
                {
                    var beside = new Vec2[] { new(10, 0), new(-10, 0), new(0, 10), new(0, -10) }.Select(
                        step => Grid.CellAt(Grid.CentreOf(cell) + step));
                    beside.Where(other => marked[other] && flooded.Add(other)).ToList().ForEach(open.Push);
                }
                Assert.Equal(flooded.Order(), patch.Cells());
            }
        }
    }

    [Fact]
    public void Noise_depends_on_the_place_and_not_on_the_grid()
    {
        var shifted = Grid with { First = Grid.First + new Vec2(70, 50), Columns = 19, Rows = 11 };
        float[] whole = Noise.Over(Grid, new SeededRandom(1, "n"), 150, 3), part = Noise.Over(shifted, new SeededRandom(1, "n"), 150, 3);
        Assert.All(part.Index(), cell => Assert.Equal(whole[Grid.CellAt(shifted.CentreOf(cell.Index))], cell.Item, tolerance: 1e-5));
        Assert.InRange(whole.Max() - whole.Min(), 0.5, 4);
    }
}
