namespace Cityloom.Formats;

/// <summary>Makes the pieces of a file on many threads, and hands them on in order. Each thread holds one piece at a time.</summary>
internal static class Pieces
{
    /// <summary>Cuts so many rows into ranges. The cuts never depend on the threads, so the bytes do not either.</summary>
    public static IEnumerable<Range> Cut(int rows, int rowsPerPiece)
    {
        for (int first = 0; first < rows; first += rowsPerPiece)
            yield return first..Math.Min(first + rowsPerPiece, rows);
    }

    /// <summary>Cuts things and their geometries into pieces, each of which adds its own to an output.</summary>
    public static List<Action<TOutput>> Of<TOutput, T, TGeometry>(
        IEnumerable<(T, TGeometry)> rows, int rowsPerPiece, Action<TOutput, T, TGeometry> add)
    {
        Action<TOutput> PieceOf((T, TGeometry)[] own) => output =>
        {
            foreach (var (thing, geometry) in own)
                add(output, thing, geometry);
        };
        return [.. rows.Chunk(rowsPerPiece).Select(PieceOf)];
    }

    /// <summary>Writes numbered pieces to a stream, as a loop over them would.</summary>
    public static void Write(int threads, int count, Stream stream, Action<int, Stream> write)
    {
        if (threads == 1 || count == 1)
        {
            for (int piece = 0; piece < count; piece++)
                write(piece, stream);
            return;
        }

        void Make(int piece, MemoryStream buffer)
        {
            buffer.SetLength(0);
            write(piece, buffer);
        }
        InOrder<MemoryStream>(threads, count, Make, (_, buffer) => buffer.WriteTo(stream));
    }

    /// <param name="threads">The most threads to use.</param>
    /// <param name="count">The number of pieces.</param>
    /// <param name="make">Puts a piece into its thread's buffer, which still holds an earlier piece.</param>
    /// <param name="take">Is given each piece in turn, one at a time.</param>
    public static void InOrder<TBuffer>(int threads, int count, Action<int, TBuffer> make, Action<int, TBuffer> take)
        where TBuffer : new()
    {
        var turns = new Turns();
        Workers.For(threads, count, () => new TBuffer(), (piece, buffer) =>
        {
            try
            {
                make(piece, buffer);
                if (!turns.WaitFor(piece))
                    return;
                take(piece, buffer);
                turns.Pass();
            }
            catch
            {
                turns.EndAt(piece);
                throw;
            }
        });
    }

    /// <summary>Whose turn it is. Pieces are begun in order, so the one that is waited for is always under way.</summary>
    private sealed class Turns
    {
        private readonly object gate = new();
        private int current;
        private int firstFailed = int.MaxValue;

        /// <returns>False if the turn will never come, since an earlier piece has failed.</returns>
        public bool WaitFor(int piece)
        {
            lock (gate)
            {
                while (current != piece && piece < firstFailed)
                    Monitor.Wait(gate);
                return current == piece;
            }
        }

        public void Pass()
        {
            lock (gate)
            {
                current++;
                Monitor.PulseAll(gate);
            }
        }

        public void EndAt(int piece)
        {
            lock (gate)
            {
                firstFailed = Math.Min(firstFailed, piece);
                Monitor.PulseAll(gate);
            }
        }
    }
}
