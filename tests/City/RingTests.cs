namespace Cityloom.Tests;

public class RingTests
{
    private static readonly Bounds Box = new(0, 0, 8, 8);

    [Fact]
    public void Clipping_leaves_a_ring_within_the_box_or_on_its_edge_as_it_is()
    {
        Vec2[] within = [new(1, 1), new(7, 2), new(4, 6)];
        Assert.Equal(within, Ring.Clipped(within, Box));
        Assert.Equal(Box.Corners(), Ring.Clipped(Box.Corners(), Box));
    }

    [Fact]
    public void Clipping_leaves_nothing_of_a_ring_beside_the_box() => Assert.Empty(Ring.Clipped([new(9, 0), new(12, 0), new(9, 5)], Box));

    [Fact]
    public void A_ring_round_the_box_is_clipped_to_the_box() =>
        AssertSameRing(Box.Corners(), Ring.Clipped(Box.Grown(4).Corners(), Box));

    [Fact]
    public void Clipping_cuts_off_each_tip_of_a_diamond() =>
        AssertSameRing(
            [new(2, 0), new(6, 0), new(8, 2), new(8, 6), new(6, 8), new(2, 8), new(0, 6), new(0, 2)],
            Ring.Clipped([new(4, -2), new(10, 4), new(4, 10), new(-2, 4)], Box));

    [Fact]
    public void A_clockwise_ring_is_still_clockwise_when_clipped() =>
        AssertSameRing([new(4, 2), new(4, 6), new(8, 4), new(8, 2)], Ring.Clipped([new(4, 2), new(4, 6), new(12, 2)], Box));

    [Fact]
    public void Two_prongs_that_reach_into_the_box_stay_joined_along_its_edge()
    {
        Vec2[] fork = [new(1, -4), new(7, -4), new(7, 4), new(5, 4), new(5, -2), new(3, -2), new(3, 4), new(1, 4)];
        var clipped = Ring.Clipped(fork, Box);
        AssertSameRing([new(1, 0), new(7, 0), new(7, 4), new(5, 4), new(5, 0), new(3, 0), new(3, 4), new(1, 4)], clipped);
        Assert.Equal(16, Ring.SignedArea(clipped), tolerance: 1e-9);
    }

    /// <summary>The rings may start at different corners.</summary>
    private static void AssertSameRing(Vec2[] expected, Vec2[] actual)
    {
        const double Tolerance = 1e-9;
        Assert.Equal(expected.Length, actual.Length);
        int start = Array.FindIndex(actual, corner => corner.DistanceTo(expected[0]) < Tolerance);
        Assert.NotEqual(-1, start);
        Assert.All(expected, (corner, i) => Assert.InRange(corner.DistanceTo(actual[(start + i) % actual.Length]), 0, Tolerance));
    }
}
