namespace Cityloom.Formats;

/// <summary>One archetype as a .city file holds it: its rows, the names of its components, and a column for each.</summary>
/// <param name="Chunk">The entities.</param>
/// <param name="Parts">The bytes, in parts that are never joined, which would take as much memory again.</param>
internal sealed record StoredTable(Chunk Chunk, List<byte[]> Parts)
{
    private const int RowsPerPart = 4096;

    /// <summary>The tables of a world, in its order.</summary>
    /// <exception cref="NotSupportedException">A component cannot be stored.</exception>
    public static List<StoredTable> Of(World world, int threads)
    {
        var archetypes = Storable(world);
        var jobs = (
            from archetype in archetypes
            from codec in archetype.Codecs
            from rows in Pieces.Cut(archetype.Chunk.Count, RowsPerPart)
            select (archetype.Chunk, Codec: codec, Rows: rows)).ToList();
        var encoded = new Queue<byte[]>(Workers.Map(threads, jobs.Count, () => new MemoryStream(), (job, buffer) =>
        {
            var (chunk, codec, rows) = jobs[job];
            buffer.SetLength(0);
            codec.Write(chunk, rows, new BinaryWriter(buffer));
            return buffer.ToArray();
        }));
        return archetypes.ConvertAll(archetype => Assemble(archetype.Chunk, archetype.Codecs, encoded));
    }

    /// <summary>Whether two tables have the same bytes. If they do, they were cut into the same parts.</summary>
    public bool IsSameAs(StoredTable other) =>
        Parts.Count == other.Parts.Count && Parts.Zip(other.Parts).All(pair => pair.First.AsSpan().SequenceEqual(pair.Second));

    private static List<(Chunk Chunk, ComponentCodec[] Codecs)> Storable(World world)
    {
        var archetypes = new List<(Chunk, ComponentCodec[])>();
        foreach (var chunk in world.GetChunks())
        {
            try
            {
                var codecs = chunk.Types.ToArray().Select(ComponentCodecs.For);
                archetypes.Add((chunk, [.. codecs.OrderBy(codec => codec.Name, StringComparer.Ordinal)]));
            }
            catch (NotSupportedException) when (chunk.Count == 0)
            {
                // A component that cannot be stored does no harm once no entity has it.
            }
        }
        return archetypes;
    }

    private static StoredTable Assemble(Chunk chunk, ComponentCodec[] codecs, Queue<byte[]> encoded)
    {
        List<byte[]> parts =
        [
            BinaryValues.BytesOf(chunk.Count),
            BinaryValues.BytesOf(writer => writer.WriteArray(codecs, (to, codec) => to.Write(codec.Name))),
        ];
        foreach (var _ in codecs)
        {
            byte[][] column = [.. Pieces.Cut(chunk.Count, RowsPerPart).Select(_ => encoded.Dequeue())];
            parts.Add(BinaryValues.BytesOf((int)column.Sum(part => part.LongLength)));
            parts.AddRange(column);
        }
        return new StoredTable(chunk, parts);
    }
}
