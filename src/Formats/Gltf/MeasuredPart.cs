namespace Cityloom.Formats;

/// <summary>One material's share of a mesh.</summary>
/// <param name="Mesh">The mesh, which is also a node.</param>
/// <param name="Material">The material's name.</param>
/// <param name="Colour">Its colour, as 0xRRGGBB.</param>
/// <param name="Pieces">Each makes some of its triangles, the same each time and on any thread.</param>
internal sealed record MeshPart(string Mesh, string Material, int Colour, List<Action<MeshSink>> Pieces);

/// <summary>A part whose pieces have been measured, so that each knows the numbers of its vertices and can be written alone.</summary>
internal sealed class MeasuredPart(MeshPart part, double groundLevel)
{
    private readonly List<(Action<MeshSink> Add, int VerticesBefore)> pieces = [];

    public MeshPart Part => part;

    public MeshSink Size { get; } = new(MeshPass.Measure, Stream.Null, groundLevel);

    public static List<MeasuredPart> Of(List<MeshPart> parts, double groundLevel, int threads)
    {
        var measured = parts.ConvertAll(part => new MeasuredPart(part, groundLevel));
        var jobs = measured.SelectMany(owner => owner.Part.Pieces, (owner, add) => (Owner: owner, Add: add)).ToList();
        var sizes = Workers.Map(threads, jobs.Count, job =>
        {
            var size = new MeshSink(MeshPass.Measure, Stream.Null, groundLevel);
            jobs[job].Add(size);
            return size;
        });
        foreach (var (job, size) in jobs.Zip(sizes).Where(piece => piece.Second.Vertices > 0))
        {
            job.Owner.pieces.Add((job.Add, job.Owner.Size.Vertices));
            job.Owner.Size.Include(size);
        }
        return measured;
    }

    public void Write(MeshPass pass, Stream stream, int threads) => Pieces.Write(threads, pieces.Count, stream, (piece, to) =>
        pieces[piece].Add(new MeshSink(pass, to, groundLevel, pieces[piece].VerticesBefore)));
}
