import com.sun.source.tree.*;
import com.sun.source.util.*;
import java.nio.file.*;
import java.util.*;
import java.util.regex.*;
import javax.lang.model.element.*;
import javax.lang.model.type.TypeKind;
import javax.tools.*;

/** Resolves names with javac, all files as one program. script.ts has the input and output. */
public class Java extends TreePathScanner<Void, Void> {
  private final Map<Element, Integer> meanings = new HashMap<>();
  private final StringBuilder output = new StringBuilder();
  private final Set<String> wanted;
  private final JavacTask task;
  private final Trees trees;

  private Java(JavacTask task, Set<String> wanted) {
    this.task = task;
    this.trees = Trees.instance(task);
    this.wanted = wanted;
  }

  public static void main(String[] args) throws Exception {
    List<String> lines = new String(System.in.readAllBytes()).lines().toList();
    List<String> paths = lines.stream().skip(1).filter(it -> !it.endsWith("module-info.java")).toList();
    // It goes on after errors, such as a dependency that is not there.
    List<String> options = new ArrayList<>(List.of("-proc:none", "-XDshould-stop.ifError=FLOW"));
    if (lines.contains("module-info.java")) {
      Matcher module = Pattern.compile("(?m)^module ((?:java|jdk)\\.\\S+)").matcher(Files.readString(Path.of("module-info.java")));
      if (module.find()) options.addAll(List.of("--patch-module", module.group(1) + "=."));
    }
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    StandardJavaFileManager files = compiler.getStandardFileManager(null, null, null);
    JavacTask task = (JavacTask) compiler.getTask(null, files, problem -> {}, options, null, files.getJavaFileObjectsFromStrings(paths));
    Iterable<? extends CompilationUnitTree> units = task.parse();
    task.analyze();
    Java scanner = new Java(task, new HashSet<>(List.of(lines.get(0).split(" "))));
    for (CompilationUnitTree unit : units) scanner.scan(unit, null);
    System.out.print(scanner.output);
  }

  @Override
  public Void scan(Tree tree, Void unused) {
    boolean declares = tree instanceof ClassTree || tree instanceof MethodTree || tree instanceof VariableTree;
    if (declares || tree instanceof IdentifierTree || tree instanceof MemberSelectTree || tree instanceof MemberReferenceTree) {
      report(tree, trees.getElement(new TreePath(getCurrentPath(), tree)), declares);
    }
    return super.scan(tree, unused);
  }

  /** javac gives no element for a static import, which names every overload. */
  @Override
  public Void visitImport(ImportTree tree, Void unused) {
    if (tree.isStatic() && tree.getQualifiedIdentifier() instanceof MemberSelectTree name
        && trees.getElement(TreePath.getPath(getCurrentPath(), name.getExpression())) instanceof TypeElement owner) {
      for (Element member : task.getElements().getAllMembers(owner)) {
        if (member.getSimpleName().equals(name.getIdentifier()) && member.getModifiers().contains(Modifier.STATIC)) report(name, member, false);
      }
    }
    return super.visitImport(tree, unused);
  }

  private void report(Tree tree, Element element, boolean declares) {
    if (element == null || !wanted.contains(element.getSimpleName().toString()) || element.asType().getKind() == TypeKind.ERROR) return;
    CompilationUnitTree unit = getCurrentPath().getCompilationUnit();
    // What javac adds by itself, such as the type that `var` stands for, has no end.
    long end = trees.getSourcePositions().getEndPosition(unit, tree);
    if (end < 0) return;
    long line = unit.getLineMap().getLineNumber(declares ? trees.getSourcePositions().getStartPosition(unit, tree) : end - 1);
    int meaning = meanings.computeIfAbsent(element, it -> meanings.size());
    // A parameter can share its method's name and line, and must not pass for its declaration.
    String role = declares && element.getKind() != ElementKind.PARAMETER ? "declares" : "uses";
    output.append(String.format("%s\t%d\t%s\t%d\t%s\n",
        unit.getSourceFile().getName(), line, element.getSimpleName(), meaning, role));
  }
}
