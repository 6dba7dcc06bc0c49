using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Tests.Runtime;

internal sealed class FileLinkTests
{
    [Test]
    [Platform(Exclude = "Win", Reason = "Making a link takes a privilege there.")]
    public void ALinkGivenByItsBareNameLeadsToTheFileBesideIt()
    {
        var (link, target) = (Path.GetRandomFileName(), Path.GetRandomFileName());
        File.WriteAllText(target, "");
        File.CreateSymbolicLink(link, target);
        try
        {
            Assert.That(FileLink.TargetOf(link), Is.EqualTo(Path.GetFullPath(target)));
        }
        finally
        {
            File.Delete(link);
            File.Delete(target);
        }
    }
}
