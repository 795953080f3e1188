using Cityloom.Ecs;

namespace Cityloom.City;

/// <summary>What covers a piece of land, as in Lechner's figure 16.</summary>
public enum LandCover : byte
{
    /// <summary>Residential lots.</summary>
    Residential,

    /// <summary>Commercial lots and offices.</summary>
    Commercial,

    /// <summary>Industrial lots.</summary>
    Industrial,

    /// <summary>Roads with their pavements.</summary>
    Road,

    /// <summary>Rivers and the sea.</summary>
    Water,

    /// <summary>Parks, other lots and open land.</summary>
    Other,
}

/// <summary>Which uses lie near which: Lechner's conditional proportions (section 6), on cells of 40 ft.</summary>
/// <remarks>The map is the square around the centre whose side is the city's diameter, as far as the terrain reaches.</remarks>
public sealed class LandMix
{
    private const double CellFeet = 40;
    private const int MostFeet = 10_000;
    private const double Foot = 0.3048;
    private const int Covers = (int)LandCover.Other + 1;

    private readonly GridLayout grid;
    private readonly LandCover[] cells;

    /// <summary>Maps a city as it stands.</summary>
    public LandMix(CityLayout city)
    {
        var square = Bounds.Around(default, city.Settings.Diameter / 2);
        grid = GridLayout.Within(square.Intersect(city.Terrain?.Layout.Bounds ?? square), CellFeet * Foot);
        cells = Array.ConvertAll(new ShapeIndex(city.WaterRings()).Rasterise(grid), wet => wet ? LandCover.Water : LandCover.Other);

        city.World.Query(new QueryDescription().WithAll<Road, Centreline>(), (ref Road road, ref Centreline line) =>
        {
            double reach = road.Width / 2 + city.Model.Roads.Pavement;
            foreach (var (from, to) in line.Points.Zip(line.Points.Skip(1)))
                Cover(Bounds.Of([from, to]).Grown(reach), point => Polyline.DistanceToSegment(point, from, to) < reach, LandCover.Road);
        });
        foreach (var (lot, outline) in city.World.All<Lot, Outline>())
            Cover(Bounds.Of(outline.Points), outline.Contains, CoverOf(city.Model[lot.Use]));
    }

    internal LandMix(GridLayout grid, LandCover[] cells)
    {
        this.grid = grid;
        this.cells = cells;
    }

    /// <summary>The radii of the paper's three matrices, in feet.</summary>
    public static IReadOnlyList<int> Radii { get; } = [40, 160, 640];

    /// <summary>The cover of the lots that have a use.</summary>
    internal static LandCover CoverOf(LandUse use) => use.Category switch
    {
        "residential" => LandCover.Residential,
        "commercial" or "office" => LandCover.Commercial,
        "industrial" => LandCover.Industrial,
        _ => LandCover.Other,
    };

    /// <summary>The share of the map that has a cover, which is also what chance would put around any place.</summary>
    public double ShareOf(LandCover cover) => cells.Count(cell => cell == cover) / (double)cells.Length;

    /// <summary>A row for each <see cref="LandCover"/>: the share that each cover has of the land within so many feet of it.</summary>
    /// <remarks>The land around a cell is a square, as in the paper's equation. A cover that the map lacks has a row of zeros.</remarks>
    /// <param name="feet">From 40 to 10,000, which is rounded to whole cells.</param>
    /// <exception cref="ArgumentOutOfRangeException">The distance is out of range.</exception>
    public double[][] Around(int feet)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(feet, (int)CellFeet);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(feet, MostFeet);
        int reach = (int)Math.Round(feet / CellFeet);
        long[][] counts = [.. Enumerable.Range(0, Covers).Select(_ => new long[Covers])];

        // The window slides: each column counts the covers in the rows within reach, and the window sums the columns within reach.
        var columns = new int[grid.Columns * Covers];
        for (int row = -reach; row < grid.Rows; row++)
        {
            CountRow(columns, row + reach, 1);
            CountRow(columns, row - reach - 1, -1);
            if (row >= 0)
                AddWindows(counts, columns, row, reach);
        }
        return Array.ConvertAll(counts, row => Array.ConvertAll(row, count => count / (double)Math.Max(1, row.Sum())));
    }

    private void Cover(Bounds box, Func<Vec2, bool> contains, LandCover cover)
    {
        foreach (var (cell, _) in grid.CellsIn(box).Where(cell => contains(cell.Centre)))
            cells[cell] = cover;
    }

    private void CountRow(int[] columns, int row, int sign)
    {
        for (int column = 0; (uint)row < (uint)grid.Rows && column < grid.Columns; column++)
            columns[column * Covers + (int)cells[row * grid.Columns + column]] += sign;
    }

    private void AddWindows(long[][] counts, int[] columns, int row, int reach)
    {
        Span<int> window = stackalloc int[Covers];
        for (int column = -reach; column < grid.Columns; column++)
        {
            for (int cover = 0; cover < Covers; cover++)
            {
                window[cover] += column + reach < grid.Columns ? columns[(column + reach) * Covers + cover] : 0;
                window[cover] -= column > reach ? columns[(column - reach - 1) * Covers + cover] : 0;
                if (column >= 0)
                    counts[(int)cells[row * grid.Columns + column]][cover] += window[cover];
            }
        }
    }
}
