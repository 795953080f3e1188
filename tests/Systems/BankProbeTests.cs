namespace Cityloom.Tests;

/// <summary>The map runs from x = 0 to 256. Its water runs north between x = 96 and 160, so the banks are at 86 and 170.</summary>
public class BankProbeTests
{
    private const double Setback = 10;

    private static readonly Vec2 East = new(1, 0);

    [Fact]
    public void From_the_water_it_finds_the_first_sample_on_each_bank()
    {
        var probe = Probe(step: 4) with { StartsInWater = true };

        Assert.Equal(At(172), probe.Cross(At(128), East, 100)?.Far);
        Assert.Equal(At(84), probe.Cross(At(128), -East, 100)?.Far);
    }

    [Fact]
    public void Its_strides_shorten_toward_the_bank()
    {
        var probe = Probe(step: 4) with { StartsInWater = true, StrideShare = 0.5 };

        // The bank is 42, 21, 10.5, 5.25 and 1.25 m away, so the steps are 21, 10.5, 5.25, 4 and 4 m.
        Assert.Equal(At(172.75), probe.Cross(At(128), East, 100)?.Far);
    }

    [Fact]
    public void A_bank_at_the_end_of_the_ray_is_too_far()
    {
        Assert.Null(Probe(step: 4).Cross(At(128), East, 44));
        Assert.NotNull(Probe(step: 4).Cross(At(128), East, 45));
    }

    [Fact]
    public void The_sea_stops_it()
    {
        var probe = Probe(step: 4, WaterKind.Sea);

        Assert.Null(probe.Cross(At(88), East, 200));
        Assert.Null((probe with { OpenGround = _ => true }).Cross(At(88), East, 200));
    }

    [Fact]
    public void It_gives_up_at_a_bank_before_the_water_unless_that_is_too_near_to_count()
    {
        var probe = Probe(step: 8) with { FirstMetres = 10 };

        // The samples are at 74, 82, 90 and so on.
        Assert.Null(probe.Cross(At(64), East, 200));
        Assert.Equal(new Bridgeheads(At(64), At(170)), (probe with { NearestBankMetres = 18 }).Cross(At(64), East, 200));
    }

    [Fact]
    public void Overland_it_joins_the_last_open_ground_before_the_water_to_the_first_beyond()
    {
        var probe = Probe(step: 8) with { OpenGround = point => point.X is < 75 or > 190 };

        Assert.Equal(new Bridgeheads(At(72), At(192)), probe.Cross(At(16), East, 300));
    }

    [Fact]
    public void Overland_it_stops_at_the_edge_of_the_map()
    {
        var probe = Probe(step: 8) with { OpenGround = point => point.X > 300 };

        Assert.Null(probe.Cross(At(16), East, 900));
    }

    private static Vec2 At(double x) => new(x, 16);

    private static BankProbe Probe(double step, WaterKind water = WaterKind.River)
    {
        var layout = new GridLayout(default, CellSize: 16, Columns: 17, Rows: 3);
        var terrain = TerrainGrid.Create(new World(), layout, default);
        for (int cell = 0; cell < layout.Count; cell++)
        {
            float shore = (float)Math.Abs(layout.CentreOf(cell).X - 128) - 32;
            terrain.ShoreDistances[cell] = shore;
            terrain.Cells[cell] = new TerrainCell(default, shore < 0 ? water : WaterKind.None, Surveyed: true);
        }
        return new BankProbe(terrain, Setback, step);
    }
}
