//! The one folder whose files an assistant may reach.

use std::path::{Component, Path, PathBuf};

use crate::base::files;

pub(crate) struct Folder {
    /// As the user gave it, and with its links followed.
    given: PathBuf,
    real: PathBuf,
}

impl Folder {
    pub fn new(path: &Path) -> Result<Self, String> {
        let unreadable = files::unreadable(path);
        let real = path.canonicalize().map_err(unreadable)?;
        if !real.is_dir() {
            return Err(format!(
                "{}: this is a file; name the folder that it is in",
                path.display()
            ));
        }
        Ok(Self { given: std::path::absolute(path).map_err(unreadable)?, real })
    }

    pub(super) fn path(&self) -> &Path {
        &self.real
    }

    /// A file that exists.
    pub(super) fn file(&self, name: &str) -> Result<PathBuf, String> {
        let path = self.place(Path::new(name))?;
        match path.is_file() {
            true => Ok(path),
            false => Err(format!("{name}: there is no such file; the tool `files` lists them")),
        }
    }

    /// Where a file is or would be. No link may lead out, and the answer tells nothing of what is outside.
    pub(super) fn place(&self, name: &Path) -> Result<PathBuf, String> {
        let outside = || format!("{}: this is not under the folder that is served", name.display());
        let below = [&self.real, &self.given].into_iter().find_map(|it| name.strip_prefix(it).ok());
        let mut path = self.real.clone();
        for step in below.unwrap_or(name).components() {
            match step {
                Component::CurDir => continue,
                Component::Normal(step) => path.push(step),
                _ => return Err(outside()),
            }
            if path.is_symlink() && !path.canonicalize().is_ok_and(|it| it.starts_with(&self.real))
            {
                return Err(outside());
            }
        }
        Ok(path)
    }

    /// A path as an assistant knows it.
    pub(super) fn name_of(&self, path: &Path) -> String {
        path.strip_prefix(&self.real).unwrap_or(path).to_string_lossy().into_owned()
    }
}
