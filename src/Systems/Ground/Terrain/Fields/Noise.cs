using System.Numerics;

namespace Cityloom.Systems;

/// <summary>Perlin's gradient noise over a whole grid, in octaves. It depends on where a cell lies, not on the grid around it.</summary>
/// <remarks>
/// Along one row of the lattice the noise is level + slope × (distance north of the row), so those two are worked out once a
/// lattice row, and each row of cells is a blend of two such pairs.
/// </remarks>
internal static class Noise
{
    /// <summary>The ratio of each octave's wavelength to the next. Near 2 but not 2, so that their lattices do not line up.</summary>
    private const double Lacunarity = 2.13;

    /// <summary>The strength of the first octave, which brings the sum to about one either way.</summary>
    private const float FirstStrength = 1.6f;

    /// <summary>The shortest wavelength that is drawn, in cells. At least 2.</summary>
    private const int FinestCells = 3;

    /// <summary>Values around zero, seldom beyond one either way.</summary>
    /// <param name="grid">The cells.</param>
    /// <param name="random">Gives one number, however many octaves there are.</param>
    /// <param name="wavelength">The size of the largest features, in metres.</param>
    /// <param name="octaves">The most octaves; those finer than three cells are left out.</param>
    /// <param name="gain">Each octave's strength beside the one before.</param>
    public static float[] Over(GridLayout grid, SeededRandom random, double wavelength, int octaves, float gain = 0.5f)
    {
        var values = new float[grid.Count];
        ulong key = random.NextBits();
        float strength = FirstStrength;
        for (int octave = 0; octave < octaves && wavelength >= FinestCells * grid.CellSize; octave++)
        {
            key = SeededRandom.Mix(key + 1);
            AddOctave(values, grid, key, wavelength, strength);
            wavelength /= Lacunarity;
            strength *= gain;
        }
        return values;
    }

    private static void AddOctave(float[] values, GridLayout grid, ulong key, double wavelength, float strength)
    {
        var first = grid.First / wavelength + new Vec2(key & 0xFFFF, key >> 16 & 0xFFFF) / 0x10000;
        double step = grid.CellSize / wavelength;
        LatticeRow south = new(grid.Columns), north = new(grid.Columns);
        int latticeY = (int)Math.Floor(first.Y) - 1;
        north.Fill(key, first.X, step, latticeY + 1);
        for (int row = 0; row < grid.Rows; row++)
        {
            double y = first.Y + row * step;
            if (y >= latticeY + 1)
            {
                (south, north) = (north, south);
                latticeY++;
                north.Fill(key, first.X, step, latticeY + 1);
            }
            float along = (float)(y - latticeY), blend = Ease(along);
            var line = values.AsSpan(row * grid.Columns, grid.Columns);
            south.AddTo(line, along, strength * (1 - blend));
            north.AddTo(line, along - 1, strength * blend);
        }
    }

    /// <summary>Perlin's fade curve, 6t⁵ − 15t⁴ + 10t³.</summary>
    private static float Ease(float t) => t * t * t * (t * (t * 6 - 15) + 10);

    private sealed class LatticeRow(int columns)
    {
        private readonly float[] level = new float[columns];
        private readonly float[] slope = new float[columns];

        public void Fill(ulong key, double firstX, double step, int latticeY)
        {
            int latticeX = (int)Math.Floor(firstX) - 1;
            (float X, float Y) west = default, east = Gradient(key, latticeX + 1, latticeY);
            for (int column = 0; column < level.Length; column++)
            {
                double x = firstX + column * step;
                if (x >= latticeX + 1)
                {
                    latticeX++;
                    west = east;
                    east = Gradient(key, latticeX + 1, latticeY);
                }
                float along = (float)(x - latticeX), blend = Ease(along);
                level[column] = west.X * along * (1 - blend) + east.X * (along - 1) * blend;
                slope[column] = west.Y * (1 - blend) + east.Y * blend;
            }
        }

        public void AddTo(Span<float> line, float north, float weight)
        {
            int i = 0;
            for (; Vector.IsHardwareAccelerated && i <= line.Length - Vector<float>.Count; i += Vector<float>.Count)
                (new Vector<float>(line[i..]) + (new Vector<float>(level, i) + new Vector<float>(slope, i) * north) * weight)
                    .CopyTo(line[i..]);
            for (; i < line.Length; i++)
                line[i] += (level[i] + slope[i] * north) * weight;
        }

        private static (float X, float Y) Gradient(ulong key, int x, int y)
        {
            ulong bits = SeededRandom.Mix(key ^ ((ulong)(uint)x << 32 | (uint)y));
            return ((short)bits / 32768f, (short)(bits >> 16) / 32768f);
        }
    }
}
